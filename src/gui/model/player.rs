//! The place on the timeline, and its movement.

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

    pub fn toggle(&mut self, steps: usize) {
        if self.is_playing() {
            // It finishes the step, as a picture in mid-step is no term.
            self.target = Some(self.position.ceil() as usize);
            return;
        }
        if self.step() >= steps {
            self.position = 0.0;
        }
        self.target = Some(usize::MAX);
    }

    pub fn jump(&mut self, position: f64) {
        (self.position, self.target) = (position, None);
    }

    /// Heads for the nearest whole step.
    pub fn come_to_rest(&mut self) {
        self.target = Some(self.position.round() as usize);
    }

    pub fn clamp(&mut self, steps: usize) {
        self.position = self.position.min(steps as f64);
    }

    /// Heads one step further than it is heading, so that quick presses add up.
    pub fn forward(&mut self, steps: usize) {
        let ahead = self.target.filter(|&target| !self.is_playing() && target > self.step());
        self.target = Some((ahead.unwrap_or(self.step()) + 1).min(steps));
    }

    pub fn back(&mut self) {
        let behind = self.target.filter(|&target| (target as f64) < self.position);
        self.target = Some(behind.unwrap_or(self.position.ceil() as usize).saturating_sub(1));
    }

    /// Heads past the next step that is not a commutation. Returns whether such a step is recorded yet.
    pub fn play_through_cut(&mut self, steps: &[Step]) -> bool {
        let cut = (self.step()..steps.len()).find(|&index| !steps[index].is_commutation());
        self.target = cut.map(|index| index + 1);
        cut.is_some()
    }

    pub fn advance(&mut self, seconds: f64, steps: &[Step]) {
        let Some(target) = self.target else { return };
        let goal = target.min(steps.len()) as f64;
        let distance = goal - self.position;
        let current = if distance < 0.0 { self.position.ceil() - 1.0 } else { self.position };
        let duration = steps.get(current as usize).map_or(1.0, |step| step.seconds());
        let haste =
            if self.is_playing() { 1.0 } else { distance.abs().ceil().clamp(1.0, 20.0) * 1.25 };
        let travel = seconds * self.speed * haste / duration;
        if travel >= distance.abs() {
            self.jump(goal);
        } else {
            self.position += travel.copysign(distance);
        }
    }
}
