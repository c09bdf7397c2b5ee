//! Keeps the figures of a slide in step. One step of a term is several of its net, so the term must wait.

use crate::figure::Keyframe;

/// Adds waits to the keyframes of figures that play together, so that all reach each pause at one beat.
pub fn keep_in_step(mut figures: Vec<&mut Vec<Keyframe>>) {
    // The number of beats from each pause to the next.
    let mut longest: Vec<usize> = Vec::new();
    for keyframes in &mut figures {
        keyframes.retain(|keyframe| !is_wait(keyframe));
        for (index, stretch) in stretches(keyframes).enumerate() {
            longest.resize(longest.len().max(index + 1), 0);
            longest[index] = longest[index].max(stretch.len());
        }
    }
    for keyframes in figures {
        let mut paced: Vec<Keyframe> = Vec::new();
        let mut due: usize = 0;
        for (stretch, length) in stretches(keyframes).zip(&longest) {
            paced.resize(due, Keyframe { pauses: false, ..Keyframe::still(stretch[0].position) });
            paced.extend(stretch);
            due += length;
        }
        *keyframes = paced;
    }
}

pub fn is_wait(keyframe: &Keyframe) -> bool {
    !keyframe.moves && !keyframe.pauses
}

/// Splits keyframes before each pause.
fn stretches(keyframes: &[Keyframe]) -> impl Iterator<Item = &[Keyframe]> {
    keyframes.chunk_by(|_, next| !next.pauses)
}
