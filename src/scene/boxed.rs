//! The parts of a scene are pointers to their fields.
//!
//! Figures pass them by value through thousands of builder calls. Copying the fields at each call
//! would be a tenth of the download.

/// Declares `$name` as a box that dereferences to `$fields`.
macro_rules! boxed {
    ($name:ident($fields:ident)) => {
        #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
        pub struct $name(Box<$fields>);

        impl std::ops::Deref for $name {
            type Target = $fields;

            #[inline(always)]
            fn deref(&self) -> &$fields {
                &self.0
            }
        }

        impl std::ops::DerefMut for $name {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut $fields {
                &mut self.0
            }
        }

        impl $fields {
            fn boxed(self) -> $name {
                $name(Box::new(self))
            }
        }
    };
}
pub(super) use boxed;
