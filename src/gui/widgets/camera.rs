//! Which part of a picture a pane shows, and how large.

use kurbo::{Affine, Point, Rect, Size, Vec2};

/// Past this, letters would be magnified rather than rasterized.
const LARGEST_ZOOM: f64 = 11.0;
/// What the camera follows may stray from the middle by this share of the pane.
const SLACK: f64 = 0.22;
/// In this many seconds the camera goes most of its way.
const EASING: f64 = 0.16;

/// What there is to look at in one frame.
#[derive(Clone, Copy)]
pub struct Sight {
    /// These are in the units of the scene.
    pub bounds: Rect,
    pub focus: Option<Point>,
    /// This is the zoom at which the picture is laid out for its pane.
    pub zoom: f64,
    pub pane: Rect,
}

impl Sight {
    /// Whether the picture is larger than its pane even at the floor for text.
    pub fn overflows(&self) -> bool {
        !self.covers(self.zoom)
    }

    pub fn covers(&self, zoom: f64) -> bool {
        let picture = self.bounds.size() * zoom;
        picture.width <= self.pane.width() + 1.0 && picture.height <= self.pane.height() + 1.0
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Camera {
    /// It has none until it has seen a picture.
    centre: Option<Point>,
    /// It has one once the user has zoomed.
    zoom: Option<f64>,
    /// The user has moved it, so it stays where it is until the next step.
    is_held: bool,
    /// It is on its way to this centre.
    heading: Option<Point>,
}

impl Camera {
    pub fn zoom(&self, sight: &Sight) -> f64 {
        self.zoom.unwrap_or(sight.zoom)
    }

    /// Returns the map from the scene to the screen.
    pub fn transform(&self, sight: &Sight) -> Affine {
        Affine::translate(sight.pane.center().to_vec2())
            * Affine::scale(self.zoom(sight))
            * Affine::translate(-self.centre(sight).to_vec2())
    }

    /// Returns the part of the scene that is in the pane.
    pub fn visible(&self, sight: &Sight) -> Rect {
        Rect::from_center_size(self.centre(sight), self.reach(sight))
    }

    /// Lets it follow the focus again.
    pub fn release(&mut self) {
        (self.is_held, self.heading) = (false, None);
    }

    /// Moves it on by one frame, and returns whether it is still on its way.
    pub fn advance(&mut self, sight: &Sight, seconds: f64) -> bool {
        let (centre, reach) = (self.centre(sight), self.reach(sight));
        let wish = match (self.heading, sight.focus) {
            (Some(heading), _) => heading,
            (None, Some(focus)) if !self.is_held => {
                let slack = Rect::from_center_size(focus, reach * (2.0 * SLACK));
                Point::new(centre.x.clamp(slack.x0, slack.x1), centre.y.clamp(slack.y0, slack.y1))
            }
            (None, _) => centre,
        };
        let goal = self.within(sight, wish);
        let is_there = self.centre.is_none() || goal.distance(centre) * self.zoom(sight) < 0.5;
        let share = 1.0 - (-seconds / EASING * 2.0).exp();
        self.centre = Some(if is_there { goal } else { centre.lerp(goal, share) });
        self.heading.take_if(|_| is_there);
        !is_there
    }

    /// Moves the picture by this much on the screen.
    pub fn pan(&mut self, sight: &Sight, by: Vec2) {
        self.look_at(self.centre(sight) - by / self.zoom(sight));
    }

    pub fn look_at(&mut self, centre: Point) {
        (self.centre, self.is_held, self.heading) = (Some(centre), true, None);
    }

    /// Sets off for a part of the scene, and puts its top in sight if not all of it can be.
    pub fn head_for(&mut self, sight: &Sight, part: Rect) {
        let y = part.center().y.min(part.y0 + 0.45 * self.reach(sight).height);
        (self.is_held, self.heading) = (true, Some(Point::new(part.center().x, y)));
    }

    /// Zooms about a point of the screen, which stays where it is.
    pub fn magnify(&mut self, sight: &Sight, factor: f64, about: Point) {
        let (pane, picture) = (sight.pane.size(), sight.bounds.size());
        let whole = (pane.width / picture.width).min(pane.height / picture.height);
        let (before, least) = (self.zoom(sight), whole.min(sight.zoom) / 2.0);
        let zoom = (before * factor).min(LARGEST_ZOOM).max(least);
        self.look_at(
            self.centre(sight) + (about - sight.pane.center()) * (1.0 / before - 1.0 / zoom),
        );
        self.zoom = Some(zoom);
    }

    /// A picture that is too tall is read from its top.
    fn centre(&self, sight: &Sight) -> Point {
        self.within(
            sight,
            self.centre.unwrap_or(Point::new(sight.bounds.center().x, sight.bounds.y0)),
        )
    }

    /// Keeps the pane full of picture. Along a side that is long enough for all of it, that centres it.
    fn within(&self, sight: &Sight, wish: Point) -> Point {
        let spare = (sight.bounds.size() - self.reach(sight)).max(Size::ZERO);
        let free = Rect::from_center_size(sight.bounds.center(), spare);
        Point::new(wish.x.clamp(free.x0, free.x1), wish.y.clamp(free.y0, free.y1))
    }

    fn reach(&self, sight: &Sight) -> Size {
        sight.pane.size() / self.zoom(sight)
    }
}
