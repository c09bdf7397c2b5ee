//! Which part of a picture a pane shows, and how large.

use kurbo::{Affine, Point, Rect, Size, Vec2};

/// Past this zoom, letters would be magnified rather than rasterized.
const LARGEST_ZOOM: f64 = 11.0;
/// What the camera follows may stray from the middle by this share of the pane.
const SLACK: f64 = 0.22;
/// In this many seconds the camera goes most of its way.
const EASING: f64 = 0.16;

/// What there is to look at in one frame.
#[derive(Clone, Copy)]
pub struct CameraInput {
    /// The bounds and the focus are in the units of the scene.
    pub bounds: Rect,
    pub focus: Option<Point>,
    /// The zoom that the picture has until the user changes it.
    pub zoom: f64,
    pub pane: Rect,
}

impl CameraInput {
    /// Whether the picture is larger than its pane even with its text at the least size.
    pub fn overflows(&self) -> bool {
        !self.covers(self.zoom)
    }

    fn covers(&self, zoom: f64) -> bool {
        let picture = self.bounds.size() * zoom;
        picture.width <= self.pane.width() + 1.0 && picture.height <= self.pane.height() + 1.0
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Camera {
    /// It stays `None` until the camera has seen a picture.
    centre: Option<Point>,
    /// How far the user has zoomed in. It stays `None` until they do.
    magnification: Option<f64>,
    /// Whether the user has moved the camera, so that it stays where it is until the next step.
    is_held: bool,
    /// The camera is on its way to this centre.
    heading: Option<Point>,
}

impl Camera {
    pub fn zoom(&self, camera_input: &CameraInput) -> f64 {
        camera_input.zoom * self.magnification()
    }

    pub fn magnification(&self) -> f64 {
        self.magnification.unwrap_or(1.0)
    }

    /// Keeps looking at the same share of a picture whose bounds have changed.
    pub fn follow(&mut self, before: Rect, after: Rect) {
        let scale = Affine::scale_non_uniform(
            after.width() / before.width(),
            after.height() / before.height(),
        );
        self.centre = self.centre.map(|centre| {
            after.origin() + (scale * (centre - before.origin()).to_point()).to_vec2()
        });
    }

    /// Returns the map from the scene to the screen.
    pub fn transform(&self, camera_input: &CameraInput) -> Affine {
        Affine::translate(camera_input.pane.center().to_vec2())
            * Affine::scale(self.zoom(camera_input))
            * Affine::translate(-self.centre(camera_input).to_vec2())
    }

    /// Returns the part of the scene that is in the pane.
    pub fn visible(&self, camera_input: &CameraInput) -> Rect {
        Rect::from_center_size(self.centre(camera_input), self.reach(camera_input))
    }

    /// Lets the camera follow the focus again.
    pub fn release(&mut self) {
        (self.is_held, self.heading) = (false, None);
    }

    /// Moves the camera on by one frame, and returns whether it is still on its way.
    pub fn advance(&mut self, camera_input: &CameraInput, seconds: f64) -> bool {
        let (centre, reach) = (self.centre(camera_input), self.reach(camera_input));
        let wish = match (self.heading, camera_input.focus) {
            (Some(heading), _) => heading,
            (None, Some(focus)) if !self.is_held => {
                let slack = Rect::from_center_size(focus, reach * (2.0 * SLACK));
                Point::new(centre.x.clamp(slack.x0, slack.x1), centre.y.clamp(slack.y0, slack.y1))
            }
            (None, _) => centre,
        };
        let goal = self.within(camera_input, wish);
        let is_there =
            self.centre.is_none() || goal.distance(centre) * self.zoom(camera_input) < 0.5;
        let share = 1.0 - (-seconds / EASING * 2.0).exp();
        self.centre = Some(if is_there { goal } else { centre.lerp(goal, share) });
        if is_there {
            self.heading = None;
        }
        !is_there
    }

    /// Moves the picture by this much on the screen.
    pub fn pan(&mut self, camera_input: &CameraInput, by: Vec2) {
        self.look_at(self.centre(camera_input) - by / self.zoom(camera_input));
    }

    pub fn look_at(&mut self, centre: Point) {
        (self.centre, self.is_held, self.heading) = (Some(centre), true, None);
    }

    /// Sets off for a part of the scene, and puts its top in sight if not all of it can be.
    pub fn head_for(&mut self, camera_input: &CameraInput, part: Rect) {
        let y = part.center().y.min(part.y0 + 0.45 * self.reach(camera_input).height);
        (self.is_held, self.heading) = (true, Some(Point::new(part.center().x, y)));
    }

    /// Zooms about a point of the screen, which stays where it is.
    pub fn magnify(&mut self, camera_input: &CameraInput, factor: f64, about: Point) {
        let (pane, picture) = (camera_input.pane.size(), camera_input.bounds.size());
        let whole = (pane.width / picture.width).min(pane.height / picture.height);
        let (before, least) = (self.zoom(camera_input), whole.min(camera_input.zoom) / 2.0);
        let zoom = (before * factor).min(LARGEST_ZOOM).max(least);
        let shift: Vec2 = (about - camera_input.pane.center()) * (1.0 / before - 1.0 / zoom);
        self.look_at(self.centre(camera_input) + shift);
        self.magnification = Some(zoom / camera_input.zoom);
    }

    /// Returns the point of the scene that is in the middle of the pane. A picture that is too tall
    /// starts at its top.
    fn centre(&self, camera_input: &CameraInput) -> Point {
        let top = Point::new(camera_input.bounds.center().x, camera_input.bounds.y0);
        self.within(camera_input, self.centre.unwrap_or(top))
    }

    /// Returns the centre nearest to `wish` that keeps the pane filled. Along an axis where the
    /// whole picture fits, that is the picture's middle.
    fn within(&self, camera_input: &CameraInput, wish: Point) -> Point {
        let spare = (camera_input.bounds.size() - self.reach(camera_input)).max(Size::ZERO);
        let free = Rect::from_center_size(camera_input.bounds.center(), spare);
        Point::new(wish.x.clamp(free.x0, free.x1), wish.y.clamp(free.y0, free.y1))
    }

    fn reach(&self, camera_input: &CameraInput) -> Size {
        camera_input.pane.size() / self.zoom(camera_input)
    }
}
