pub(crate) struct ExplainedVariance;
pub(crate) fn explained_variance() {}
pub(crate) fn mean_and_contrast() {}
