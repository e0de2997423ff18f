use arsmagna_model::layout::{Place, Region};
use arsmagna_model::window::Window;

use crate::samples::{TEXT, layout_of};

const BOTTOM: Place = Place::Docked(Region::Bottom);

#[test]
fn an_offered_window_comes_forward_at_home_but_never_over_the_active_one() {
    let mut layout = layout_of(&[Window::SUMMARY, TEXT]);
    layout.offer(Window::WARNINGS);
    assert_eq!((layout.front_of(BOTTOM), layout.active()), (Some(Window::WARNINGS), Some(TEXT)));

    layout.activate(Window::SUMMARY);
    layout.offer(Window::WARNINGS);
    assert_eq!(layout.front_of(BOTTOM), Some(Window::SUMMARY));
}

#[test]
fn a_hidden_window_stays_hidden_when_offered_until_it_is_restored() {
    let mut layout = layout_of(&[TEXT, Window::WARNINGS]);
    layout.hide_active();
    layout.offer(Window::WARNINGS);
    assert!(layout.is_hidden(Window::WARNINGS));
    assert_eq!(layout.neighbour(1), Some(TEXT));
    layout.restore();
    assert!(layout.is_in_view(Window::WARNINGS));
}

#[test]
fn a_place_stays_maximized_only_while_the_user_stays_in_it() {
    let mut layout = layout_of(&[TEXT, Window::SUMMARY, Window::WARNINGS]);
    layout.toggle_maximized();
    assert!(!layout.is_in_view(TEXT));
    layout.activate(Window::SUMMARY);
    assert_eq!(layout.maximized(), Some(BOTTOM));
    layout.activate(TEXT);
    assert_eq!(layout.maximized(), None);
}

#[test]
fn floating_windows_do_not_coincide_and_dock_where_they_were() {
    let mut layout = layout_of(&[TEXT]);
    layout.toggle_floating();
    layout.activate(Window::FILES);
    layout.move_active(Region::Bottom);
    layout.toggle_floating();
    assert_eq!(layout.active_place(), Some(Place::Floating(Window::FILES)));
    assert_ne!(layout.bounds(TEXT), layout.bounds(Window::FILES));
    layout.toggle_floating();
    assert_eq!(layout.active_place(), Some(BOTTOM));

    layout.send_all_home();
    let homes = [Region::Left, Region::Right].map(|region| Some(Place::Docked(region)));
    assert_eq!([TEXT, Window::FILES].map(|window| layout.place_of(window)), homes);
}

#[test]
fn a_narrow_screen_gathers_the_windows_and_forgets_nothing() {
    let mut layout = layout_of(&[TEXT, Window::WARNINGS]);
    layout.narrow = true;
    assert_eq!(layout.windows_in(Place::Docked(Region::Left)), [TEXT, Window::WARNINGS]);
    layout.narrow = false;
    assert_eq!(layout.windows_in(BOTTOM), [Window::WARNINGS]);
}
