shader_type spatial;

#include "figure.gdshaderinc"
