//! Fourier transforms whose length is a power of two.
//!
//! Only rustfft's radix-4 algorithm is named: its planner would link all the others too.

pub use rustfft::num_complex::Complex64 as Complex;
use rustfft::{Fft, FftDirection, algorithm::Radix4};

/// The unnormalised transform Σ x_j exp(∓2πi jk / length), with its working memory.
pub struct Transform {
    algorithm: Radix4<f64>,
    scratch: Vec<Complex>,
}

impl Transform {
    pub fn forward(length: usize) -> Self {
        Self::new(length, FftDirection::Forward)
    }

    pub fn inverse(length: usize) -> Self {
        Self::new(length, FftDirection::Inverse)
    }

    fn new(length: usize, direction: FftDirection) -> Self {
        let algorithm = Radix4::new(length, direction);
        let scratch = vec![Complex::ZERO; algorithm.get_inplace_scratch_len()];
        Self { algorithm, scratch }
    }

    /// Transforms each consecutive run of `length` values in place.
    pub fn apply(&mut self, values: &mut [Complex]) {
        self.algorithm
            .process_with_scratch(values, &mut self.scratch);
    }
}

/// exp(i angle).
pub fn phase(angle: f64) -> Complex {
    let (sine, cosine) = libm::sincos(angle);
    Complex::new(cosine, sine)
}
