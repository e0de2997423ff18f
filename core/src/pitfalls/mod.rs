//! Warnings about keywords that the parser reads otherwise than their author meant.
