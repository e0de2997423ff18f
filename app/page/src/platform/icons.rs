//! Line icons on a 16 by 16 grid. They only decorate: the text beside one carries its meaning.

use leptos::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Icon {
    Analyze,
    Automaton,
    Build,
    Check,
    Close,
    Code,
    Colors,
    Dock,
    Delete,
    Conflict,
    Down,
    Download,
    Duplicate,
    Error,
    Expand,
    File,
    Fonts,
    Files,
    Help,
    HelpCursor,
    Information,
    Pending,
    Logo,
    Minus,
    Move,
    More,
    Open,
    Output,
    Resize,
    Shrink,
    Plus,
    Railroad,
    Rename,
    Share,
    End,
    FileTrace,
    GrammarTrace,
    Pause,
    Play,
    Reload,
    Start,
    StepBack,
    StepForward,
    Stop,
    Summary,
    Table,
    Up,
    Unfold,
    Warning,
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Analyze => {
                "M6.25 1.75h3.5v3.5h-3.5zM1.75 10.75h3.5v3.5h-3.5zM10.75 10.75h3.5v3.5h-3.5zM8 5.25V8M3.5 10.75V8h9v2.75"
            }
            Self::Automaton => {
                "M1.75 5.75h4v4.5h-4zM10.25 1.75h4v4h-4zM10.25 10.25h4v4h-4zM5.75 8l4.5-4.25M5.75 8l4.5 4.25"
            }
            Self::Build => {
                "M8 1.5l5.75 3.25v6.5L8 14.5l-5.75-3.25v-6.5zM2.25 4.75L8 8l5.75-3.25M8 8v6.5"
            }
            Self::Check => "M3 8.5l3.25 3.25L13 4.5",
            Self::Close => "M4.5 4.5l7 7M11.5 4.5l-7 7",
            Self::Code => "M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9 3L7 13",
            Self::Colors => "M8 1.75S3.5 6.5 3.5 9.75a4.5 4.5 0 009 0C12.5 6.5 8 1.75 8 1.75z",
            Self::Dock => "M2.25 2.75h11.5v10.5H2.25zM6.25 2.75v10.5M11 6L9 8l2 2",
            Self::Delete => "M2.5 4.25h11M6 4.25v-2h4v2M4 4.25l.5 9.5h7l.5-9.5M6.75 7v4M9.25 7v4",
            Self::Duplicate => "M5.75 5.75h8v8h-8zM3.5 10.25H2.25v-8h8V3.5",
            Self::Files => "M5.25 1.75h5l3 3v7h-8zM10 1.75V5h3.25M2.75 4.5v9.75H10.5",
            Self::Information => {
                "M8 1.75a6.25 6.25 0 100 12.5 6.25 6.25 0 000-12.5zM8 7.5V11M8 5v.01"
            }
            Self::Help => {
                "M8 1.75a6.25 6.25 0 100 12.5 6.25 6.25 0 000-12.5zM6.25 6.5A1.75 1.75 0 118 8.25V9M8 11.25v.01"
            }
            Self::HelpCursor => {
                "M2 3.5v9.25l2.5-2 1.5 3.5M2 3.5l6.25 6.25-3.75 1M10 4a2.1 2.1 0 112.1 2.1v1.4M12.1 10v.01"
            }
            Self::Pending => "M8 3.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9z",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Railroad => "M1 5h4.5M10.5 5H15M5.5 2.75h5v4.5h-5zM3 5v5q0 2 2 2h6q2 0 2-2V5",
            Self::Rename => "M2.5 13.5l.75-3.25 8-8 2.5 2.5-8 8zM9.5 4l2.5 2.5",
            Self::Share => {
                "M6.5 9.5l3-3M7 4.5l1.25-1.25a3.18 3.18 0 014.5 4.5L11.5 9M9 11.5l-1.25 1.25a3.18 3.18 0 01-4.5-4.5L4.5 7"
            }
            Self::Conflict => "M8 14V9L3.5 3.5M8 9l4.5-5.5M3 6.5V3h3.5M13 6.5V3H9.5",
            Self::Down => "M8 3.5v9M4.5 9L8 12.5 11.5 9",
            Self::Download => "M8 2v8M4.75 7L8 10.25 11.25 7M2.5 11.5v2h11v-2",
            Self::Error => "M8 1.75a6.25 6.25 0 100 12.5 6.25 6.25 0 000-12.5zM6 6l4 4M10 6l-4 4",
            Self::Expand => "M9.5 3H13v3.5M13 3L9.25 6.75M6.5 13H3V9.5M3 13l3.75-3.75",
            Self::File => {
                "M3.25 1.75H9l3.75 3.75v8.75h-9.5zM9 1.75V5.5h3.75M5.75 8.5h4.5M5.75 11.25h3"
            }
            Self::Fonts => "M3 4.75V3h10v1.75M8 3v10M6 13h4",
            Self::Logo => "M8 3L3.5 13M8 3l4.5 10M10.25 8L8 13",
            Self::Minus => "M3 8h10",
            Self::Move => "M4 6h.01M8 6h.01M12 6h.01M4 10h.01M8 10h.01M12 10h.01",
            Self::More => "M3 4.5h10M3 8h10M3 11.5h10",
            Self::Open => "M1.75 13V3H6l1.5 1.75h5V7M1.75 13l2-6h10.75l-2 6z",
            Self::Output => "M1.75 2.75h12.5v10.5H1.75zM4.5 6l2.25 2-2.25 2M8.5 10.25h3",
            Self::Stop => "M4 4h8v8H4z",
            Self::Resize => "M13 6l-7 7M13 10l-3 3",
            Self::Shrink => "M9.5 3v3.5H13M9.5 6.5l4-4M6.5 13V9.5H3M6.5 9.5l-4 4",
            Self::End => "M3 3.5L7.5 8 3 12.5M7 3.5L11.5 8 7 12.5M13.5 3.5v9",
            Self::FileTrace => {
                "M2.25 3h11.5M2.25 6.25h4M2.25 9.5h4M2.25 12.75h4M9.25 6.25L14 9.5l-4.75 3.25z"
            }
            Self::GrammarTrace => {
                "M2.25 10.75h7v3h-7zM2.25 7.75h7v3h-7zM13.75 3.25h-8v2.5M4 4.25l1.75 1.75L7.5 4.25"
            }
            Self::Pause => "M5.5 3.5v9M10.5 3.5v9",
            Self::Play => "M4.5 2.75L13 8l-8.5 5.25z",
            Self::Reload => "M13 8a5 5 0 11-1.75-3.8M11.75 1.75V4.75h-3",
            Self::Start => "M13 3.5L8.5 8l4.5 4.5M9 3.5L4.5 8 9 12.5M2.5 3.5v9",
            Self::StepBack => "M10 3.5L5.5 8l4.5 4.5",
            Self::StepForward => "M6 3.5L10.5 8 6 12.5",
            Self::Summary => "M3.5 13.5V8.5M8 13.5v-11M12.5 13.5V6",
            Self::Unfold => "M4 6l4 4 4-4",
            Self::Table => "M2.25 2.75h11.5v10.5H2.25zM2.25 6.25h11.5M2.25 9.75h11.5M6.25 6.25v7",
            Self::Up => "M8 12.5v-9M4.5 7L8 3.5 11.5 7",
            Self::Warning => "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01",
        }
    }

    pub(crate) fn view(self) -> AnyView {
        view! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=self.path() /></svg> }.into_any()
    }
}
