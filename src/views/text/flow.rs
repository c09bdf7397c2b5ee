//! Sets symbols in lines as a pretty-printer would. What is in brackets or in a frame stays on one
//! line if it can, and is indented if it cannot.

use kurbo::{Point, Rect, Size};

const FRAME_LEFT: f64 = 12.0;
const FRAME_RIGHT: f64 = 5.0;
const FRAME_VERTICAL: f64 = 3.5;
const INDENT: f64 = 15.0;
/// Indentation stops at this share of the width, as a numeral's brackets nest without end.
const DEEPEST_INDENT: f64 = 0.3;
/// At most this much is kept free beside a frame that wraps, for the brackets that follow it.
const FRAME_SLACK: f64 = 30.0;
const NARROWEST: f64 = 110.0;
const LEADING: f64 = 6.0;
/// An atom that rises higher than this does not pass under a label.
const TALLEST_SYMBOL: f64 = 16.0;
/// With no width given, a long text has about this ratio of width to height, and at least this
/// width.
const USUAL_PROPORTION: f64 = 1.8;
const USUAL_WIDTH: f64 = 520.0;

pub type AtomId = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AtomKind {
    #[default]
    Symbol,
    /// A line may end at a space.
    Space,
    Opening,
    Closing,
    Frame,
}

/// A symbol, a space or a frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct FlowAtom {
    pub kind: AtomKind,
    pub width: f64,
    /// A label has no width, and reaches this far over the atoms after it.
    pub overhang: f64,
    pub ascent: f64,
    pub descent: f64,
    /// The left end of its baseline, once the flow is finished. A frame has that of its first line.
    pub origin: Point,
    /// How far its line reaches below that baseline.
    pub line_descent: f64,
    pub frame: Option<AtomId>,
}

impl FlowAtom {
    /// Makes an atom for a line of text of this size.
    pub fn new(kind: AtomKind, width: f64, size: f64) -> Self {
        Self { kind, width, ascent: 0.78 * size, descent: 0.3 * size, ..Self::default() }
    }

    pub fn bounds(&self) -> Rect {
        let Point { x, y } = self.origin;
        Rect::new(x, y - self.ascent, x + self.width, y + self.descent)
    }
}

#[derive(Default)]
pub struct Flow {
    atoms: Vec<FlowAtom>,
    /// The place of each atom if all stood on one line.
    flat: Vec<Flat>,
    flat_width: f64,
    open_frames: Vec<AtomId>,
    /// Each of these spaces comes with its depth, and waits for the next space that is no deeper.
    open_spaces: Vec<(AtomId, usize)>,
    /// The number of brackets and frames that are open.
    depth: usize,
    /// Where the last label ends, if all stood on one line.
    label_end: f64,
}

#[derive(Clone, Copy, Default)]
struct Flat {
    start: f64,
    /// For a frame, this is its end. For a space, it is the end of the operand that follows, with
    /// closing brackets.
    end: f64,
}

/// The line that is being filled in one frame.
struct OpenLine {
    frame: Option<AtomId>,
    width: f64,
    x: f64,
    indent: f64,
    /// The frame itself and the brackets that are open in it.
    groups: Vec<Group>,
}

#[derive(Clone, Copy)]
struct Group {
    indent: f64,
    /// The number of line breaks of the whole text, up to the group's last space.
    breaks: usize,
}

impl Flow {
    pub fn len(&self) -> usize {
        self.atoms.len()
    }

    pub fn push(&mut self, atom: FlowAtom) {
        if atom.ascent > TALLEST_SYMBOL {
            self.pass_label();
        }
        match atom.kind {
            AtomKind::Space => {
                self.end_operands(self.depth);
                self.open_spaces.push((self.atoms.len(), self.depth));
            }
            AtomKind::Opening | AtomKind::Frame => self.depth += 1,
            AtomKind::Closing => self.depth = self.depth.saturating_sub(1),
            AtomKind::Symbol => {}
        }
        self.flat.push(Flat { start: self.flat_width, end: self.flat_width });
        self.flat_width += atom.width;
        self.atoms.push(FlowAtom { frame: self.open_frames.last().copied(), ..atom });
    }

    /// Adds a label, which stands over the symbols that follow and reaches up to `ascent`.
    pub fn push_label(&mut self, width: f64, ascent: f64) {
        self.push(FlowAtom { overhang: width, ascent, ..FlowAtom::default() });
        self.label_end = self.flat_width + width + 2.0;
    }

    /// Widens the last atom to the end of the last label, to make way for something tall.
    fn pass_label(&mut self) {
        if let Some(last) = self.atoms.last_mut().filter(|_| self.label_end > self.flat_width) {
            last.width += self.label_end - self.flat_width;
            self.flat_width = self.label_end;
        }
    }

    pub fn open_frame(&mut self) {
        self.pass_label();
        self.push(FlowAtom { kind: AtomKind::Frame, width: FRAME_LEFT, ..FlowAtom::default() });
        self.open_frames.push(self.atoms.len() - 1);
    }

    pub fn close_frame(&mut self) {
        let Some(frame) = self.open_frames.pop() else { return };
        self.pass_label();
        while let Some((space, _)) = self.open_spaces.pop_if(|(space, _)| *space > frame) {
            self.flat[space].end = self.flat_width;
        }
        self.depth -= 1;
        self.flat_width += FRAME_RIGHT;
        self.flat[frame].end = self.flat_width;
    }

    /// Places the atoms. An infinite `width` leaves the choice of one to the flow.
    pub fn finish(mut self, width: f64) -> Vec<FlowAtom> {
        self.end_operands(0);
        let line_height =
            self.atoms.last().map_or(0.0, |atom| atom.ascent + atom.descent + LEADING);
        let usual = (self.flat_width * line_height * USUAL_PROPORTION).sqrt().max(USUAL_WIDTH);
        let indents = self.break_lines(if width.is_finite() { width } else { usual });
        self.stack_lines(&indents);
        for id in 0..self.atoms.len() {
            if let Some(frame) = self.atoms[id].frame {
                let corner = self.atoms[frame].bounds().origin() + (FRAME_LEFT, FRAME_VERTICAL);
                self.atoms[id].origin += corner.to_vec2();
            }
        }
        self.atoms
    }

    fn end_operands(&mut self, depth: usize) {
        while let Some((space, _)) = self.open_spaces.pop_if(|(_, nesting)| *nesting >= depth) {
            self.flat[space].end = self.flat_width;
        }
    }

    /// Returns the indentation of each atom that starts a new line.
    fn break_lines(&self, width: f64) -> Vec<Option<f64>> {
        let new_pen = |frame: Option<AtomId>, width: f64, breaks: usize| OpenLine {
            frame,
            width,
            x: 0.0,
            indent: 0.0,
            groups: vec![Group { indent: INDENT, breaks }],
        };
        let (mut indents, mut breaks) = (vec![None; self.atoms.len()], 0);
        let (mut pen, mut outer_pens, mut is_breaking) =
            (new_pen(None, width, 0), Vec::new(), false);
        for (id, atom) in self.atoms.iter().enumerate() {
            while pen.frame != atom.frame
                && let Some(outer) = outer_pens.pop()
            {
                pen = outer;
            }
            let last = pen.groups.len() - 1;
            // Only a run of closing brackets can be longer than a line.
            let overhangs = atom.kind == AtomKind::Closing && pen.x + atom.width > pen.width;
            if std::mem::take(&mut is_breaking) || overhangs {
                pen.indent = pen.groups[last].indent;
                (pen.x, indents[id], breaks) = (pen.indent, Some(pen.indent), breaks + 1);
            }
            match atom.kind {
                AtomKind::Space => {
                    // What follows an operand of several lines must not look like a part of it.
                    is_breaking = pen.groups[last].breaks != breaks || self.breaks_at(id, &pen);
                    pen.groups[last].breaks = breaks + usize::from(is_breaking);
                }
                AtomKind::Opening => {
                    let indent = (pen.indent + INDENT).min(DEEPEST_INDENT * pen.width);
                    pen.groups.push(Group { indent, breaks });
                }
                AtomKind::Closing if last > 0 => {
                    pen.groups.pop();
                }
                AtomKind::Frame => {
                    let whole = self.flat[id].end - self.flat[id].start;
                    let room = pen.width - pen.x - self.brackets_after(id);
                    let inside = (room - FRAME_LEFT - FRAME_RIGHT).max(NARROWEST);
                    pen.x += whole.min(room);
                    outer_pens.push(std::mem::replace(&mut pen, new_pen(Some(id), inside, breaks)));
                    continue;
                }
                AtomKind::Symbol | AtomKind::Closing => {}
            }
            pen.x += atom.width;
        }
        indents
    }

    /// Decides whether the operand after a space starts a new line.
    fn breaks_at(&self, space: AtomId, pen: &OpenLine) -> bool {
        let Flat { start, end } = self.flat[space];
        let (indent, left) = (pen.groups[pen.groups.len() - 1].indent, pen.width - pen.x);
        if end - start <= left + 0.01 || pen.x <= indent {
            return false;
        }
        if indent + end - start - self.atoms[space].width <= pen.width {
            return true;
        }
        // The operand takes several lines wherever it starts. If it is a frame, a late start
        // narrows all of them.
        let word = self.atoms[space + 1..].iter().take_while(|atom| atom.kind != AtomKind::Space);
        match word.clone().any(|atom| atom.kind == AtomKind::Frame) {
            true => pen.x > indent + 2.0 * INDENT,
            false => left < word.map(|atom| atom.width).sum::<f64>() + 2.0 * INDENT,
        }
    }

    /// Returns the room to keep for the closing brackets straight after a frame.
    fn brackets_after(&self, frame: AtomId) -> f64 {
        let next = self.flat.partition_point(|flat| flat.start < self.flat[frame].end - 0.01);
        let is_own = |atom: &&FlowAtom| {
            atom.kind == AtomKind::Closing && atom.frame == self.atoms[frame].frame
        };
        let brackets = self.atoms[next..].iter().take(8).take_while(is_own);
        brackets.map(|atom| atom.width).sum::<f64>().min(FRAME_SLACK)
    }

    /// Places each atom relative to the contents of its frame, and measures the frames.
    fn stack_lines(&mut self, indents: &[Option<f64>]) {
        let (mut outermost, mut contents) = (Vec::new(), vec![Vec::new(); self.atoms.len()]);
        for (id, atom) in self.atoms.iter().enumerate() {
            atom.frame.map_or(&mut outermost, |frame| &mut contents[frame]).push(id);
        }
        // This is how far each frame's last baseline is below its first.
        let mut drops = vec![0.0; self.atoms.len()];
        for (frame, inside) in contents.iter().enumerate().rev() {
            let (Some(&first), Some(&last)) = (inside.first(), inside.last()) else { continue };
            let size = self.set_lines(inside, indents, &drops);
            let baseline = self.atoms[first].origin.y;
            drops[frame] = self.atoms[last].origin.y + drops[last] - baseline;
            let atom = &mut self.atoms[frame];
            atom.width = size.width + FRAME_LEFT + FRAME_RIGHT;
            atom.ascent = baseline + FRAME_VERTICAL;
            atom.descent = size.height - baseline + FRAME_VERTICAL;
        }
        self.set_lines(&outermost, indents, &drops);
    }

    fn set_lines(&mut self, atoms: &[AtomId], indents: &[Option<f64>], drops: &[f64]) -> Size {
        let mut size = Size::new(0.0, -LEADING);
        for line in atoms.chunk_by(|_, &next| indents[next].is_none()) {
            let ascent = line.iter().map(|&id| self.atoms[id].ascent).fold(0.0, f64::max);
            let mut pen =
                Point::new(indents[line[0]].unwrap_or(0.0), size.height + LEADING + ascent);
            for &id in line {
                let atom = &mut self.atoms[id];
                atom.origin = pen;
                size.height = size.height.max(pen.y + atom.descent);
                // The text goes on from the last line of a frame.
                pen += (atom.width, drops[id]);
                if atom.kind != AtomKind::Space {
                    size.width = size.width.max(pen.x + atom.overhang);
                }
            }
            for &id in line {
                self.atoms[id].line_descent = size.height - self.atoms[id].origin.y;
            }
        }
        size
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sets a text in which each character is one indentation wide.
    fn set(text: &str, columns: usize) -> String {
        let mut flow = Flow::default();
        for c in text.chars() {
            let kind = match c {
                '(' => AtomKind::Opening,
                ')' => AtomKind::Closing,
                ' ' => AtomKind::Space,
                _ => AtomKind::Symbol,
            };
            flow.push(FlowAtom::new(kind, INDENT, 10.0));
        }
        let atoms: Vec<(FlowAtom, char)> =
            flow.finish(columns as f64 * INDENT).into_iter().zip(text.chars()).collect();
        let lines = atoms.chunk_by(|a, b| a.0.origin.y == b.0.origin.y).map(|line| {
            let words: String = line.iter().map(|(_, c)| c).collect();
            " ".repeat((line[0].0.origin.x / INDENT) as usize) + words.trim_end()
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    #[test]
    fn an_operand_stays_whole_if_a_line_of_its_own_has_room() {
        assert_eq!(set("mult (plus a b) (mult c d)", 40), "mult (plus a b) (mult c d)");
        assert_eq!(set("mult (plus a b) (mult c d)", 20), "mult (plus a b)\n (mult c d)");
    }

    #[test]
    fn a_long_operand_is_indented_and_the_next_starts_a_line() {
        assert_eq!(set("f (g aaaa bbbb cccc) x", 14), "f (g aaaa bbbb\n cccc)\n x");
    }

    #[test]
    fn a_deep_nest_keeps_to_its_width() {
        let text = "f (".repeat(60) + "x" + &")".repeat(60);
        let lines = set(&text, 30);
        assert!(
            lines.lines().all(|line| line.len() <= 30) && lines.lines().count() < 18,
            "{lines}"
        );
    }
}
