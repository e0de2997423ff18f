//! What makes a service cheap to hand around.

use std::ops::Deref;

/// A service's state, which lives as long as the page.
///
/// Hundreds of closures capture services, and services hold one another. As one pointer each, they
/// take far less code to copy than their fields would, and the visitor downloads that code.
pub(crate) struct Service<T: 'static>(&'static T);

impl<T> Service<T> {
    pub(super) fn keep(state: T) -> Self {
        Self(Box::leak(Box::new(state)))
    }
}

impl<T> Clone for Service<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Service<T> {}

impl<T: Default> Default for Service<T> {
    fn default() -> Self {
        Self::keep(T::default())
    }
}

impl<T> Deref for Service<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}
