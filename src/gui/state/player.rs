//! The place among a figure's steps, and its movement.

use super::PlayerMove;
use crate::figure::Steps;
use crate::reduce::Step;

#[derive(Clone, Copy, Debug)]
pub struct Player {
    /// The whole part counts the steps taken, and the fraction says how far the next has played.
    pub position: f64,
    /// The player is heading for this position, which is `usize::MAX` while it plays.
    pub target: Option<usize>,
    pub speed: f64,
}

impl Default for Player {
    fn default() -> Self {
        Self { position: 0.0, target: None, speed: 1.0 }
    }
}

impl Player {
    pub fn step(&self) -> usize {
        self.position as usize
    }

    pub fn time(&self) -> f64 {
        self.position.fract()
    }

    pub fn is_playing(&self) -> bool {
        self.target == Some(usize::MAX)
    }

    pub(super) fn jump(&mut self, position: f64) {
        (self.position, self.target) = (position, None);
    }

    pub(super) fn apply(&mut self, motion: PlayerMove, steps: &dyn Steps) {
        let last: usize = steps.last();
        self.position = self.position.min(last as f64);
        // Motions are played to a whole step, as a picture in mid-step is no term. Stills need not
        // be.
        if !steps.moves() && !matches!(motion, PlayerMove::Tick(_) | PlayerMove::Speed(_)) {
            self.position = self.position.floor();
        }
        match motion {
            PlayerMove::Toggle if self.is_playing() => {
                self.target = Some(self.position.ceil() as usize)
            }
            PlayerMove::Toggle => {
                if self.step() >= last {
                    self.position = 0.0;
                }
                self.target = Some(usize::MAX);
            }
            // Each press heads one step further than the player is heading, so that quick presses
            // add up.
            PlayerMove::Forward => {
                let ahead =
                    self.target.filter(|&target| !self.is_playing() && target > self.step());
                self.target = Some((ahead.unwrap_or(self.step()) + 1).min(last));
            }
            PlayerMove::Back => {
                let behind = self.target.filter(|&target| (target as f64) < self.position);
                self.target =
                    Some(behind.unwrap_or(self.position.ceil() as usize).saturating_sub(1));
            }
            PlayerMove::Jump(position) => self.jump(position.min(last as f64)),
            PlayerMove::Rest => self.target = Some(self.position.round() as usize),
            PlayerMove::Speed(speed) => self.speed = speed,
            PlayerMove::Tick(seconds) => self.advance(seconds, steps),
        }
    }

    /// Heads past the next step that is not a commutation. Returns whether such a step is recorded
    /// yet.
    pub(super) fn play_through_cut(&mut self, steps: &[Step]) -> bool {
        let cut = (self.step()..steps.len()).find(|&index| !steps[index].is_commutation());
        self.target = cut.map(|index| index + 1);
        cut.is_some()
    }

    fn advance(&mut self, seconds: f64, steps: &dyn Steps) {
        let Some(target) = self.target else { return };
        let goal = target.min(steps.last()) as f64;
        let haste: f64 = match self.is_playing() {
            true => 1.0,
            false if steps.moves() => (goal - self.position).abs().ceil().clamp(1.0, 20.0) * 1.25,
            false => return self.jump(goal),
        };
        let pace = |step: usize| seconds * self.speed * haste / steps.seconds(step);
        self.position = approach(self.position, goal, pace);
        self.target.take_if(|_| self.position == goal);
    }
}

/// Moves a position towards a goal, by the share of a step that `pace` gives for the step that it
/// is in.
pub fn approach(position: f64, goal: f64, pace: impl Fn(usize) -> f64) -> f64 {
    let travel: f64 = pace(if goal < position { position.ceil() - 1.0 } else { position } as usize);
    goal.clamp(position - travel, position + travel)
}
