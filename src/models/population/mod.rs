//! The population model.
