//! A topic of the help, and its address.

use arsmagna_manual::{Block, ENTRIES, Entry, text};

/// What the address of a topic begins with. The topic's [`Topic::id`] follows.
pub const FRAGMENT: &str = "#help/";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Topic(usize);

/// A topic, and the words of the line in it that answers the question, if one line does.
#[derive(Clone, Debug, PartialEq)]
pub struct Address {
    pub topic: Topic,
    pub line: String,
}

/// Where the help speaks of a command or window, in the form of [`Address::parse`].
///
/// A test follows every one that the page's source spells out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HelpAt(pub &'static str);

impl From<Topic> for HelpAt {
    fn from(topic: Topic) -> Self {
        Self(topic.id())
    }
}

impl Topic {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..ENTRIES.len()).map(Self)
    }

    pub fn named(id: &str) -> Option<Self> {
        Self::all().find(|topic| topic.id() == id)
    }

    /// The section of `page` with this title, however it is spaced or capitalized.
    pub fn titled(page: &str, title: &str) -> Option<Self> {
        let words: Vec<_> = title.split_whitespace().collect();
        Self::named(&format!("{page}/{}", text::slug(&words.join(" "))))
    }

    pub(crate) fn entry(self) -> &'static Entry {
        &ENTRIES[self.0]
    }

    /// Such as `language` or `language/virtual-productions`.
    pub fn id(self) -> &'static str {
        self.entry().id
    }

    pub fn title(self) -> &'static str {
        self.entry().title
    }

    /// The page that it is a section of.
    pub fn page(self) -> Option<Self> {
        Some(Self(self.entry().page)).filter(|&page| page != self)
    }

    /// The section `step` places on in the same page.
    pub fn neighbour(self, step: isize) -> Option<Self> {
        let index = self.0.checked_add_signed(step).filter(|&index| index < ENTRIES.len())?;
        Some(Self(index)).filter(|other| self.page().is_some() && other.page() == self.page())
    }

    /// A page is shown with all its sections.
    pub(crate) fn blocks(self) -> impl Iterator<Item = &'static Block> {
        let shown = Self::all().filter(move |&other| other == self || other.page() == Some(self));
        shown.flat_map(|topic| &topic.entry().blocks)
    }

    /// The whole grammars that it shows, in order.
    pub fn grammars(self) -> impl Iterator<Item = &'static str> {
        self.blocks().filter_map(grammar_in)
    }

    /// A name for a copy of one of those. It also names the parser, so it must suit C.
    pub fn file_name(self) -> String {
        let last = self.id().rsplit('/').next().unwrap_or_default();
        last.replace(|c: char| !c.is_ascii_alphanumeric(), "_") + "_example.syn"
    }

    /// The topics that it links to, each once.
    pub fn links(self) -> Vec<Self> {
        let mut links: Vec<_> = self.page().into_iter().collect();
        for address in self.linked_ids().filter_map(Address::parse) {
            if address.topic != self && !links.contains(&address.topic) {
                links.push(address.topic);
            }
        }
        links
    }

    pub(crate) fn linked_ids(self) -> impl Iterator<Item = &'static str> {
        let prose = self.blocks().filter_map(|block| match block {
            Block::Html(html) => Some(html.as_str()),
            _ => None,
        });
        let links = prose.flat_map(|html| html.split("<a href=\"").skip(1));
        links.filter_map(|link| link.strip_prefix(FRAGMENT)?.split('"').next())
    }

    /// All that it shows, for the clipboard.
    pub fn text(self) -> String {
        self.blocks().map(plain_text).collect()
    }
}

/// The text of a fence that is a whole grammar.
pub(crate) fn grammar_in(block: &Block) -> Option<&'static str> {
    let Block::Fence { marks, text } = block else { return None };
    (marks.split(' ').next() == Some("syn") && !marks.contains("fragment")).then(|| text.as_str())
}

pub(crate) fn plain_text(block: &Block) -> String {
    match block {
        Block::Html(html) => text::without_tags(html.as_str()),
        Block::Heading { title, .. } => format!("{title}\n"),
        Block::Fence { text, .. } => text.as_str().into(),
    }
}

impl From<Topic> for Address {
    fn from(topic: Topic) -> Self {
        Self { topic, line: String::new() }
    }
}

impl Address {
    /// Reads `PAGE`, `PAGE/ANCHOR`, or either with `#` and the words of a line after it.
    pub fn parse(address: &str) -> Option<Self> {
        let (id, line) = address.split_once('#').unwrap_or((address, ""));
        if let Some(topic) = Topic::named(id) {
            return Some(Self { topic, line: line.into() });
        }
        let (page, wanted) = id.rsplit_once('/')?;
        let page = Topic::named(page)?;
        Topic::all().filter(|topic| topic.entry().page == page.0).find_map(|topic| {
            topic.entry().blocks.iter().find_map(|block| match block {
                &Block::Heading { anchor, title, .. } if anchor == wanted => {
                    Some(Self { topic, line: title.into() })
                }
                _ => None,
            })
        })
    }
}
