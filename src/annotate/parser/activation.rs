//! Piecewise quadratic stand-ins for tanh and the logistic function. They need no library call, whose
//! last bit would differ from system to system.

#[inline(always)]
fn clamp(x: f32) -> f32 {
    let x = if x > -1.0 { x } else { -1.0 };
    if x < 1.0 { x } else { 1.0 }
}

/// From -1 to 1, with slope 1 at 0.
#[inline(always)]
pub(crate) fn tanh(x: f32) -> f32 {
    let t = clamp(x * 0.5);
    t * (2.0 - t.abs())
}

/// From 0 to 1, with slope 1/4 at 0.
#[inline(always)]
pub(crate) fn sigmoid(x: f32) -> f32 {
    let t = clamp(x * 0.25);
    0.5 + t * (1.0 - 0.5 * t.abs())
}

#[inline(always)]
pub(crate) fn tanh_slope(x: f32) -> f32 {
    1.0 - clamp(x * 0.5).abs()
}

#[inline(always)]
pub(crate) fn sigmoid_slope(x: f32) -> f32 {
    0.25 - 0.25 * clamp(x * 0.25).abs()
}
