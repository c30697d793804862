shader_type spatial;
render_mode cull_disabled;

uniform float cutoff;

#define CUT_OUT
#include "figure.gdshaderinc"
