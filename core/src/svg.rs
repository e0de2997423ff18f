//! What every SVG file that Ars Magna writes has in common.

/// The size of the monospaced font that pictures are laid out for.
pub(crate) const FONT_SIZE: u32 = 13;
/// A little more than one of its characters.
const CHARACTER_WIDTH: u32 = 8;

pub(crate) fn text_width(text: &str) -> u32 {
    // East Asian characters and emoji take two cells.
    text.chars().map(|it| if it < '\u{2e80}' { 1 } else { 2 }).sum::<u32>() * CHARACTER_WIDTH
}

/// The root's start tag, a title and a white ground. `anchor` aligns all the text.
pub(crate) fn opening(title: &str, width: u32, height: u32, anchor: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"{anchor}\" xml:space=\"preserve\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
        as_xml_text(title)
    )
}

/// Safe between tags, and in an attribute with double quotes.
pub(crate) fn as_xml_text(text: &str) -> String {
    let is_forbidden = |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(is_forbidden, "\u{fffd}")
}
