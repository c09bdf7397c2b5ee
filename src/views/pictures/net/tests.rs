use super::*;
use crate::net::{LinkId, LinkKind};
use crate::testing::{other_states, random_states, start, timeline};
use crate::views::{Annotations, Depth, DrawableStep, Folds, Space, View, ViewOptions};
use kurbo::{ParamCurve, ParamCurveArclen, Point, Rect};

fn overlap(a: Rect, b: Rect) -> bool {
    a.inset(-0.1).overlaps(b.inset(-0.1))
}

/// Checks the geometry against the graph alone, knowing nothing of blocks and rays.
fn check(net: &Net, drawing: &NetDrawing) -> Result<(), String> {
    let boxes_around = |region: Option<LinkId>| -> Vec<LinkId> {
        std::iter::successors(region, |&promotion| net.link(promotion).region).collect()
    };
    let ensure = |holds: bool, what: &str| if holds { Ok(()) } else { Err(what.to_string()) };
    ensure(drawing.nodes.len() == net.graph.node_count(), "a link is not drawn once")?;
    let solids: Vec<Rect> =
        drawing.nodes.iter().map(|n| n.1).chain(drawing.tags.iter().map(|t| t.1)).collect();
    for (index, &a) in solids.iter().enumerate() {
        ensure(solids[..index].iter().all(|&b| !overlap(a, b)), "two nodes or labels overlap")?;
    }
    for &(promotion, frame) in &drawing.frames {
        for &(other, inner) in drawing.frames.iter().filter(|(other, _)| *other > promotion) {
            let nested = boxes_around(net.link(other).region).contains(&promotion);
            ensure(
                if nested { frame.contains_rect(inner) } else { !overlap(frame, inner) },
                "boxes nest wrongly",
            )?;
        }
        for &(link, node) in &drawing.nodes {
            let is_on_edge = link == promotion
                || matches!(net.link(link).kind, LinkKind::Door { of, .. } | LinkKind::Port { of, .. } if of == promotion);
            let placed = match boxes_around(net.link(link).region).contains(&promotion) {
                _ if is_on_edge => {
                    [frame.y0, frame.y1].iter().any(|y| (y - node.center().y).abs() < 0.01)
                }
                true => frame.contains_rect(node),
                false => !overlap(frame, node),
            };
            ensure(placed, "a node is on the wrong side of a box")?;
        }
    }
    for (wire, path) in net.graph.edge_indices().zip(paint::paths(net, drawing)) {
        let points: Vec<Point> = (path.segments())
            .flat_map(|segment| {
                let count = (segment.arclen(0.5) / 3.0).ceil().max(1.0);
                (0..=count as usize).map(move |index| segment.eval(index as f64 / count))
            })
            .collect();
        let mut corners = points.clone();
        corners.dedup_by(|a, b| a.distance(*b) < 0.05);
        let doubles_back = corners.windows(3).any(|three| {
            (three[1] - three[0]).normalize().dot((three[2] - three[1]).normalize()) < -0.7
        });
        ensure(!doubles_back, "a wire doubles back")?;
        let (ends, bounds) = ([net.producer(wire), net.consumer(wire)], path.control_box());
        for &(link, node) in &drawing.nodes {
            for (end, point) in ends.into_iter().zip([points.first(), points.last()]) {
                ensure(
                    end != link || point.is_some_and(|p| p.distance(node.center()) < 0.01),
                    "a wire misses its node",
                )?;
            }
            let runs_through =
                bounds.overlaps(node) && points.iter().any(|&point| node.contains(point));
            ensure(ends.contains(&link) || !runs_through, "a wire runs through a foreign node")?;
        }
        for &(_, tag) in drawing.tags.iter().filter(|(_, tag)| bounds.overlaps(*tag)) {
            ensure(
                !points.iter().any(|&point| tag.contains(point)),
                "a wire runs through a label",
            )?;
        }
        let around = boxes_around(net.region(wire));
        for &(promotion, frame) in &drawing.frames {
            let keeps_its_side = match around.contains(&promotion) {
                true => points.iter().all(|&point| frame.inset(0.01).contains(point)),
                false => !points.iter().any(|&point| frame.inset(-0.01).contains(point)),
            };
            ensure(keeps_its_side, "a wire crosses the edge of a box")?;
        }
    }
    Ok(())
}

fn each_drawing(
    state: crate::reduce::State,
    options: &ViewOptions,
    mut visit: impl FnMut(usize, NetStyle, &Net, NetDrawing),
) {
    let (timeline, annotations) = (timeline(state), Annotations::default());
    for position in 0..=timeline.steps.len().min(40) {
        let drawable = DrawableStep::new(&timeline, &annotations, position);
        let input = drawable.input(options);
        let is_whole = options.folds.depth == Depth::Whole;
        let fit = (!is_whole).then(|| View::Net.draw(&input).unwrap().fit);
        let input = fit.as_ref().map_or(input, |fit| fit.applied_to(&input));
        let neal = input.net_term().unwrap();
        let net = unfold(&input, &neal).unwrap();
        for net_style in [NetStyle::Term, NetStyle::Girard] {
            visit(
                position,
                net_style,
                &net,
                lay_out(&net, &Labels::new(&input, &neal, &net, net_style), net_style),
            );
        }
    }
}

#[test]
fn nothing_overlaps_and_wires_keep_to_their_boxes() {
    let mut drawings = 0;
    for (index, (label, state)) in
        random_states(31).take(360).chain(other_states(31, 60)).enumerate()
    {
        let depth = match index % 10 {
            4 | 9 => Depth::Upto(index as u32 % 2),
            7 => Depth::AsNeeded,
            _ => Depth::Whole,
        };
        let space =
            Space { size: (200.0, 200.0).into(), text: 14.0, largest_text: 14.0, scrolls: false };
        let options = ViewOptions {
            space: Some(space),
            wire_labels: index % 3 == 0,
            folds: Folds { depth, ..Folds::default() },
            ..ViewOptions::default()
        };
        each_drawing(state, &options, |position, net_style, net, drawing| {
            drawings += 1;
            check(net, &drawing).unwrap_or_else(|what| {
                panic!("{what}: {label}, step {position}, {net_style:?}, {options:?}")
            });
        });
    }
    assert!(drawings > 4000, "{drawings}");
}

#[test]
fn a_variable_that_is_bound_far_below_has_no_spike() {
    each_drawing(start("\\a b c. c (b a)"), &ViewOptions::default(), |_, _, net, drawing| {
        assert_eq!(check(net, &drawing), Ok(()));
    });
}

#[test]
fn the_check_sees_a_misplaced_box() {
    each_drawing(start("2 3"), &ViewOptions::default(), |_, _, net, mut drawing| {
        drawing.frames[0].1 = drawing.frames[0].1 + kurbo::Vec2::new(40.0, 0.0);
        assert!(check(net, &drawing).is_err());
    });
}

#[test]
fn girard_has_every_door_on_the_bottom_edge() {
    each_drawing(start("2 3"), &ViewOptions::default(), |_, net_style, net, drawing| {
        for &(link, node) in &drawing.nodes {
            let LinkKind::Door { of, .. } = net.link(link).kind else { continue };
            let frame = drawing.frames.iter().find(|(promotion, _)| *promotion == of).unwrap().1;
            let edge = if net_style == NetStyle::Girard { frame.y1 } else { frame.y0 };
            assert!((node.center().y - edge).abs() < 0.01);
        }
    });
}
