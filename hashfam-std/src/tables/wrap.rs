//! Named iterator types over a table's vector of entries.

/// Defines an iterator that maps the entries of an inner one, and has the traits that it has.
macro_rules! entry_iterator {
    (
        $(#[$doc:meta])*
        $name:ident<$($life:lifetime,)? $($param:ident),+>($inner:ty) -> $item:ty, $project:expr
    ) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<$($life,)? $($param),+>($inner);

        impl<$($life,)? $($param),+> Iterator for $name<$($life,)? $($param),+> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map($project)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($life,)? $($param),+> ExactSizeIterator for $name<$($life,)? $($param),+> {}

        impl<$($life,)? $($param),+> std::iter::FusedIterator for $name<$($life,)? $($param),+> {}
    };
}

/// `Clone` for iterators over shared references, without the bounds that deriving it would add.
macro_rules! clone_iterator {
    ($($name:ident<$($param:ident),+>),+) => {$(
        impl<$($param),+> Clone for $name<'_, $($param),+> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }
    )+};
}

pub(super) use {clone_iterator, entry_iterator};
