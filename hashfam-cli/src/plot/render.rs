//! Draws a [`Figure`] with plotters, which escapes all text.

use anyhow::Result;
use plotters::{
    coord::Shift,
    element::DashedPathElement,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use unicode_width::UnicodeWidthStr;

use super::figure::{Figure, Panel, Pen, Series};
use crate::output::printable;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Pixel = (i32, i32);

const WIDTH: i32 = 960;
const MARGIN: i32 = 20;
const PANEL_HEIGHT: i32 = 310;
const LEGEND_TOP: i32 = 80;
const LINE_HEIGHT: i32 = 22;
/// The width of an average character of the legend.
const CHARACTER_WIDTH: i32 = 7;
const MAX_HEADING_CHARACTERS: usize = 120;
/// Above this many points, marks would overlap, and dots are drawn instead.
const MAX_MARKS: usize = 40;
const MARK_WIDTH: f64 = 7.0;

const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
const GREY: RGBColor = RGBColor(0x66, 0x66, 0x66);
const GRID: RGBColor = RGBColor(0xe8, 0xe8, 0xe8);
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
];
/// The corners of each mark but the circle. Five marks and six colours give thirty pairs.
const POLYGONS: [&[Pixel]; 4] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -5), (4, 3), (-4, 3)],
    &[(0, -5), (4, 0), (0, 5), (-4, 0)],
    &[(0, 5), (4, -3), (-4, -3)],
];

pub(super) fn svg(figure: &Figure) -> Result<String> {
    let places = legend_places(figure);
    let heading = places.last().map_or(LEGEND_TOP, |&(_, y)| y) + LINE_HEIGHT / 2;
    let (rows, columns) = (figure.panels.len().div_ceil(2), figure.panels.len().min(2));
    let height = heading + rows as i32 * PANEL_HEIGHT + MARGIN / 2;

    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area();
    page.fill(&WHITE)?;
    write(&page, &figure.title, (MARGIN, 26), 24, &INK)?;
    write(&page, &figure.subtitle, (MARGIN, 52), 16, &GREY)?;
    for ((pen, name), (x, y)) in figure.legend.iter().zip(places) {
        match pen {
            Pen::Family(family) => mark(&page, *family, (x + 11, y))?,
            _ => line(&page, *pen, vec![(x, y), (x + 22, y)])?,
        }
        write(&page, name, (x + 28, y), 16, &INK)?;
    }
    let cells = page
        .margin(heading, MARGIN / 2, 0, 0)
        .split_evenly((rows, columns));
    for (panel, cell) in figure.panels.iter().zip(cells) {
        draw_panel(&page, &cell, panel)?;
    }
    page.present()?;
    drop(page);
    Ok(svg)
}

/// Where each entry of the legend starts, in as many lines as they need.
fn legend_places(figure: &Figure) -> Vec<Pixel> {
    let (mut x, mut y) = (MARGIN, LEGEND_TOP);
    let place = |(_, name): &(Pen, String)| {
        let width = 54 + CHARACTER_WIDTH * name.width().min(MAX_HEADING_CHARACTERS) as i32;
        if x > MARGIN && x + width > WIDTH {
            (x, y) = (MARGIN, y + LINE_HEIGHT);
        }
        x += width;
        (x - width, y)
    };
    figure.legend.iter().map(place).collect()
}

fn draw_panel(page: &Area, cell: &Area, panel: &Panel) -> Result<()> {
    write(cell, &panel.title, (MARGIN + 60, 22), 18, &INK)?;
    let mut chart = ChartBuilder::on(cell)
        .margin_top(38)
        .margin_left(MARGIN)
        .margin_right(MARGIN)
        .x_label_area_size(42)
        .y_label_area_size(60)
        .build_cartesian_2d(panel.x.clone(), panel.y.clone())?;
    chart
        .configure_mesh()
        .bold_line_style(GRID)
        .axis_style(GREY)
        .label_style(font(15, &INK))
        .axis_desc_style(font(15, &GREY))
        .x_desc(&panel.x.name)
        .y_desc(&panel.y.name)
        .draw()?;

    let is_family = |series: &&Series| matches!(series.pen, Pen::Family(_));
    let families = panel.series.iter().filter(is_family).count() as f64;
    for series in &panel.series {
        let mut pixels: Vec<Pixel> = series
            .points
            .iter()
            .map(|point| chart.backend_coord(point))
            .collect();
        match series.pen {
            Pen::Family(family) if pixels.len() > MAX_MARKS => {
                pixels.sort_unstable();
                pixels.dedup();
                let dot = |at| page.draw(&Circle::new(at, 2, colour(family).mix(0.6).filled()));
                pixels.into_iter().try_for_each(dot)?;
            }
            Pen::Family(family) => {
                // Families that agree would hide each other, so they stand side by side,
                // though never so far that they seem to have another value.
                for (&(value, share), (x, y)) in series.points.iter().zip(pixels) {
                    let room = chart.backend_coord(&(panel.x.after(value), share)).0 - x;
                    let pitch = (0.6 * f64::from(room) / families).min(MARK_WIDTH);
                    let aside = (family as f64 - (families - 1.0) / 2.0) * pitch;
                    mark(page, family, (x + aside.round() as i32, y))?;
                }
            }
            pen => {
                pixels.dedup();
                line(page, pen, pixels)?;
            }
        }
    }
    Ok(())
}

fn line(page: &Area, pen: Pen, pixels: Vec<Pixel>) -> Result<()> {
    match (pen, &pixels[..]) {
        (_, []) => Ok(()),
        // A law with one value is a short dash.
        (_, &[(x, y)]) => return line(page, pen, vec![(x - 14, y), (x + 14, y)]),
        (Pen::Dashed, _) => page.draw(&DashedPathElement::new(pixels, 8, 5, GREY.stroke_width(2))),
        (Pen::Dotted, _) => page.draw(&DashedPathElement::new(pixels, 2, 4, GREY.stroke_width(2))),
        _ => page.draw(&PathElement::new(pixels, INK)),
    }?;
    Ok(())
}

fn mark(page: &Area, family: usize, (x, y): Pixel) -> Result<()> {
    let fill = colour(family).filled();
    match (family % (POLYGONS.len() + 1)).checked_sub(1) {
        None => page.draw(&Circle::new((x, y), 4, fill)),
        Some(shape) => {
            let corners = POLYGONS[shape].iter().map(|(dx, dy)| (x + dx, y + dy));
            page.draw(&Polygon::new(corners.collect::<Vec<_>>(), fill))
        }
    }?;
    Ok(())
}

fn colour(family: usize) -> RGBColor {
    COLOURS[family % COLOURS.len()]
}

/// One line of text that starts at `at`. XML cannot hold control characters even when escaped.
fn write(area: &Area, text: &str, at: Pixel, size: u32, colour: &RGBColor) -> Result<()> {
    let mut text = printable(text);
    if let Some((end, _)) = text.char_indices().nth(MAX_HEADING_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    let style = font(size, colour).pos(Pos::new(HPos::Left, VPos::Center));
    Ok(area.draw_text(&text, &style, at)?)
}

fn font(size: u32, colour: &RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(colour)
}
