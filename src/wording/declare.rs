//! Declares a kind of fault together with its wording.

use crate::syntax::{Diagnostic, Severity};

/// Makes an enum, and its conversion to a [`Diagnostic`]. Each variant names its fields, and is
/// followed by `=>` and the diagnostic that it becomes.
macro_rules! faults {
    ($name:ident {$(
        $(#[$doc:meta])* $variant:ident $(($($item:ident: $item_type:ty),*))? $({$($field:ident: $field_type:ty),*})?
            => $wording:expr,
    )*}) => {
        #[derive(Clone, Debug, PartialEq)]
        pub enum $name {
            $($(#[$doc])* $variant $(($($item_type),*))? $({$($field: $field_type),*})?,)*
        }

        impl From<$name> for $crate::syntax::Diagnostic {
            fn from(fault: $name) -> Self {
                match fault {
                    $($name::$variant $(($($item),*))? $({$($field),*})? => $wording,)*
                }
            }
        }
    };
}
pub(crate) use faults;

pub fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message)
}

pub fn limit(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Limit, message)
}

pub fn warning(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, message)
}

pub fn note(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Note, message)
}
