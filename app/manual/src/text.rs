//! Between plain text and HTML.

const ENTITIES: [(&str, &str); 4] =
    [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")];

/// A heading's anchor, as GitHub makes it.
pub fn slug(title: &str) -> String {
    let kept = title.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

pub fn escape(text: &str) -> String {
    ENTITIES.iter().fold(text.into(), |text, (plain, entity)| text.replace(plain, entity))
}

/// The text of our own HTML: a line for each paragraph, item or row, and a tab between cells.
pub fn without_tags(html: &str) -> String {
    let html = html.replace("</td><td", "\t<td").replace("</th><th", "\t<th");
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    text.extend(pieces.filter_map(|piece| Some(piece.split_once('>')?.1)));
    ENTITIES.iter().rfold(text, |text, (plain, entity)| text.replace(entity, plain))
}
