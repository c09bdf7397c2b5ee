//! Sets symbols in lines that wrap, with frames that nest as inline blocks.

use kurbo::{Point, Rect, Size};

const FRAME_LEFT: f64 = 12.0;
const FRAME_RIGHT: f64 = 5.0;
const FRAME_VERTICAL: f64 = 3.5;
/// Kept free beside a frame that wraps, for the brackets around it.
const FRAME_SLACK: f64 = 14.0;
const NARROWEST: f64 = 150.0;
const LEADING: f64 = 6.0;

pub type AtomId = usize;

/// A symbol or a frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Atom {
    pub width: f64,
    pub ascent: f64,
    pub descent: f64,
    /// If a line may end with it, how deep in brackets it is.
    pub break_depth: Option<usize>,
    /// The left end of its baseline, once the flow is finished.
    pub origin: Point,
    /// How far its line reaches below that baseline.
    pub line_descent: f64,
    pub frame: Option<AtomId>,
}

impl Atom {
    /// A symbol in a line of text of this size.
    pub fn symbol(width: f64, size: f64) -> Self {
        Self { width, ascent: 0.78 * size, descent: 0.3 * size, ..Self::default() }
    }

    pub fn space(width: f64, size: f64, depth: usize) -> Self {
        Self { break_depth: Some(depth), ..Self::symbol(width, size) }
    }

    pub fn bounds(&self) -> Rect {
        let Point { x, y } = self.origin;
        Rect::new(x, y - self.ascent, x + self.width, y + self.descent)
    }
}

#[derive(Default)]
pub struct Flow {
    atoms: Vec<Atom>,
    open: Vec<AtomId>,
}

impl Flow {
    pub fn len(&self) -> usize {
        self.atoms.len()
    }

    pub fn push(&mut self, atom: Atom) -> AtomId {
        self.atoms.push(Atom { frame: self.open.last().copied(), ..atom });
        self.atoms.len() - 1
    }

    pub fn open_frame(&mut self) -> AtomId {
        let frame = self.push(Atom::default());
        self.open.push(frame);
        frame
    }

    pub fn close_frame(&mut self) {
        self.open.pop();
    }

    /// Wraps to the width of `room`, or wider if that gives a text too tall for its proportions.
    pub fn finish(mut self, room: Size) -> Vec<Atom> {
        let mut width = room.width;
        for _ in 0..4 {
            let size = self.set(width);
            let excess = (size.height / room.height) / (width / room.width);
            if excess < 1.1 {
                break;
            }
            width *= excess.sqrt().max(1.15);
        }
        for id in 0..self.atoms.len() {
            if let Some(frame) = self.atoms[id].frame {
                let corner = self.atoms[frame].bounds().origin() + (FRAME_LEFT, FRAME_VERTICAL);
                self.atoms[id].origin += corner.to_vec2();
            }
        }
        self.atoms
    }

    /// Places each atom relative to the contents of its frame.
    fn set(&mut self, width: f64) -> Size {
        let (mut outermost, mut contents) = (Vec::new(), vec![Vec::new(); self.atoms.len()]);
        let mut widths = vec![0.0; self.atoms.len()];
        for (id, atom) in self.atoms.iter().enumerate() {
            let outer = atom.frame.map_or(width, |frame| widths[frame]);
            widths[id] = (outer - FRAME_LEFT - FRAME_RIGHT - FRAME_SLACK).max(NARROWEST);
            atom.frame.map_or(&mut outermost, |frame| &mut contents[frame]).push(id);
        }
        for (frame, inside) in
            contents.iter().enumerate().rev().filter(|(_, inside)| !inside.is_empty())
        {
            let size = self.set_lines(inside, widths[frame]);
            let [first, last] =
                [inside[0], inside[inside.len() - 1]].map(|id| self.atoms[id].origin.y);
            // A frame of several lines is centred on the line around it, as a matrix is.
            let ascent = f64::midpoint(first, last) + FRAME_VERTICAL;
            let atom = &mut self.atoms[frame];
            atom.width = size.width + FRAME_LEFT + FRAME_RIGHT;
            (atom.ascent, atom.descent) = (ascent, size.height + 2.0 * FRAME_VERTICAL - ascent);
        }
        self.set_lines(&outermost, width)
    }

    fn set_lines(&mut self, mut rest: &[AtomId], width: f64) -> Size {
        let mut size = Size::new(0.0, -LEADING);
        while !rest.is_empty() {
            let line;
            (line, rest) = rest.split_at(self.line_length(rest, width));
            let most = |measure: fn(&Atom) -> f64| {
                line.iter().map(|&id| measure(&self.atoms[id])).fold(0.0, f64::max)
            };
            let (ascent, descent) = (most(|atom| atom.ascent), most(|atom| atom.descent));
            let mut pen = Point::new(0.0, size.height + LEADING + ascent);
            for &id in line {
                (self.atoms[id].origin, self.atoms[id].line_descent) = (pen, descent);
                pen.x += self.atoms[id].width;
            }
            size = Size::new(size.width.max(pen.x), pen.y + descent);
        }
        size
    }

    /// Up to the space that is least deep in brackets, of those that leave the line a third full.
    /// A word that is too long may overhang by a few brackets.
    fn line_length(&self, atoms: &[AtomId], width: f64) -> usize {
        let (mut used, mut best) = (0.0, None);
        for (count, atom) in atoms.iter().map(|&id| &self.atoms[id]).enumerate() {
            used += atom.width;
            if let Some(depth) = atom.break_depth {
                let cost = if used < width / 3.0 { usize::MAX } else { depth };
                best = best.filter(|&(least, _)| least < cost).or(Some((cost, count + 1)));
            } else if used > width && count > 0 {
                match best {
                    Some((_, length)) => return length,
                    None if used > width + 3.0 * FRAME_SLACK && atom.width < FRAME_SLACK => {
                        return count;
                    }
                    None => {}
                }
            }
        }
        atoms.len()
    }
}
