//! Which part of a drawing is in view.

use arsmagna_core::drawings::{Drawing, Label, Node};

pub(super) type Pair = [f64; 2];

const SMALLEST: f64 = 0.05;
const LARGEST: f64 = 4.0;
/// Unless the user asks, text is never smaller than this.
const READABLE: f64 = 0.7;
/// How much of the drawing stays in view, however far it is dragged.
const FOOTHOLD: f64 = 60.0;
const AIR: f64 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Camera {
    /// Where the drawing's top left corner is in the view.
    pub(super) origin: Pair,
    pub(super) scale: f64,
}

/// A part of a drawing, by its top left and bottom right corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    pub(super) near: [i32; 2],
    pub(super) far: [i32; 2],
}

impl Frame {
    pub(super) fn of(node: &Node) -> Self {
        Self { near: [node.x, node.y], far: [node.x + node.width, node.y + node.height] }
    }

    /// For the font size that `style/drawings.css` sets.
    pub(super) fn around(label: &Label, characters: usize) -> Self {
        Self { near: [label.x, label.y - 12], far: [label.x + 8 * characters as i32, label.y + 4] }
    }

    pub(super) fn middle(self) -> [i32; 2] {
        [0, 1].map(|axis| (self.near[axis] + self.far[axis]) / 2)
    }
}

fn size_of(drawing: &Drawing) -> Pair {
    [drawing.width, drawing.height].map(f64::from)
}

pub(super) fn middle_of(node: &Node) -> Pair {
    Frame::of(node).middle().map(f64::from)
}

pub(super) fn centre_of(drawing: &Drawing) -> Option<&Node> {
    drawing.nodes.iter().find(|node| node.state.is_some() && node.state == drawing.centre)
}

impl Camera {
    /// As much as can be read, around the drawing's centre or else from its top left corner.
    pub(super) fn opening(drawing: &Drawing, view: Pair) -> Self {
        let (size, centre) = (size_of(drawing), centre_of(drawing).map(middle_of));
        let fitting =
            if centre.is_some() { Self::fitting(drawing, view).scale } else { view[0] / size[0] };
        let scale = fitting.clamp(READABLE, 1.0);
        let origin = [0, 1].map(|axis| match (centre, view[axis] - size[axis] * scale) {
            (None, _) => 0.0,
            (_, spare) if spare >= 0.0 => spare / 2.0,
            (Some(centre), spare) => (view[axis] / 2.0 - centre[axis] * scale).clamp(spare, 0.0),
        });
        Self { origin, scale }
    }

    pub(super) fn fitting(drawing: &Drawing, view: Pair) -> Self {
        let size = size_of(drawing);
        let scale = (view[0] / size[0]).min(view[1] / size[1]).clamp(SMALLEST, LARGEST);
        Self { origin: [0, 1].map(|axis| (view[axis] - size[axis] * scale) / 2.0), scale }
    }

    pub(super) fn moved(self, by: Pair) -> Self {
        Self { origin: [0, 1].map(|axis| self.origin[axis] + by[axis]), ..self }
    }

    /// What is at `point` of the view stays there.
    pub(super) fn zoomed(self, factor: f64, point: Pair) -> Self {
        let scale = (self.scale * factor).clamp(SMALLEST, LARGEST);
        let origin =
            [0, 1].map(|axis| point[axis] - (point[axis] - self.origin[axis]) * scale / self.scale);
        Self { origin, scale }
    }

    pub(super) fn keeping_sight_of(self, drawing: &Drawing, view: Pair) -> Self {
        let size = size_of(drawing);
        let origin = [0, 1].map(|axis| {
            self.origin[axis].max(FOOTHOLD - size[axis] * self.scale).min(view[axis] - FOOTHOLD)
        });
        Self { origin, ..self }
    }

    /// Moves no further than it must.
    pub(super) fn revealing(self, Frame { near, far }: Frame, view: Pair) -> Self {
        let origin = [0, 1].map(|axis| {
            let [near, far] = [near, far].map(|edge| f64::from(edge[axis]) * self.scale);
            self.origin[axis].min(view[axis] - AIR - far).max(AIR - near)
        });
        Self { origin, ..self }
    }
}
