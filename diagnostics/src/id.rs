//! One type for each kind of index, so that an NFA state cannot be taken for an LR state.

/// Declares an index type over an unsigned integer: `id_type!(pub struct StateId(u32));`.
#[doc(hidden)]
#[macro_export]
macro_rules! id_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident($number:ty)) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name($number);

        impl $name {
            /// The id at `index`. Whoever hands out ids keeps their count within the type's range.
            #[inline]
            $visibility const fn new(index: usize) -> Self {
                debug_assert!(index <= <$number>::MAX as usize);
                Self(index as $number)
            }

            /// The position that this id stands for, from 0.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
