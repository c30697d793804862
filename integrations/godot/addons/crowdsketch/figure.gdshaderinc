// Places, skins and dresses one person for each instance. take.gd says what the textures hold.

const int ACROSS = 4096;
const int PERSON_TEXELS = 9;

uniform highp sampler2D keys : filter_nearest;
uniform highp sampler2D people : filter_nearest;
uniform highp sampler2D poses : filter_nearest;
// Who is drawn, from `first` on.
uniform highp sampler2D order : filter_nearest;
uniform int first;
uniform float frame;
// Only in a loop is the frame ever past this. People then go on as they were going.
uniform float last_frame;

uniform sampler2D base_picture : source_color, hint_default_white, filter_linear_mipmap;
uniform sampler2D glow_picture : source_color, hint_default_white, filter_linear_mipmap;
uniform sampler2D finish_picture : hint_default_white, filter_linear_mipmap;
uniform sampler2D normal_picture : hint_normal, filter_linear_mipmap;
uniform bool has_normals;
uniform float metallic;
uniform float roughness;
uniform vec3 glow;

ivec2 texel(int nth) {
	return ivec2(nth % ACROSS, nth / ACROSS);
}

vec4 key_half(int key, int nth) {
	return texelFetch(keys, texel(2 * key + nth), 0);
}

// The columns are the rows of a joint's matrix, so a vector goes before it.
mat4 joint_at(int nth) {
	return mat4(
		texelFetch(poses, texel(3 * nth), 0),
		texelFetch(poses, texel(3 * nth + 1), 0),
		texelFetch(poses, texel(3 * nth + 2), 0),
		vec4(0.0)
	);
}

// Four poses, each by its first matrix, with their shares.
mat4 blended_joint(ivec4 firsts, vec4 shares, float joint) {
	mat4 sum = mat4(0.0);
	for (int n = 0; n < 4; n++) {
		if (shares[n] > 0.0) {
			sum += joint_at(firsts[n] + int(joint + 0.5)) * shares[n];
		}
	}
	return sum;
}

vec3 yawed(vec3 v, float yaw) {
	return vec3(cos(yaw) * v.x + sin(yaw) * v.z, v.y, cos(yaw) * v.z - sin(yaw) * v.x);
}

vec3 to_linear(vec3 color) {
	return mix(pow((color + 0.055) / 1.055, vec3(2.4)), color / 12.92, lessThan(color, vec3(0.04045)));
}

void vertex() {
	int person = PERSON_TEXELS * int(texelFetch(order, texel(first + INSTANCE_ID), 0).r);
	vec4 about = texelFetch(people, texel(person), 0);
	vec4 shape = texelFetch(people, texel(person + 1), 0);
	vec4 hero = texelFetch(people, texel(person + 2), 0);
	int key = int(about.x);
	int last = int(about.y);
	if (frame < key_half(key, 1).x - 0.5 || min(frame, last_frame) > key_half(last, 1).x + 0.5) {
		VERTEX = vec3(0.0);
	} else {
		int high = last;
		while (key < high) {
			int middle = (key + high + 1) / 2;
			if (key_half(middle, 1).x <= frame) {
				key = middle;
			} else {
				high = middle - 1;
			}
		}
		bool goes_on = frame > last_frame && last > int(about.x);
		key -= goes_on ? 1 : 0;
		int next = min(key + 1, last);
		vec4 before = key_half(key, 1);
		vec4 after = key_half(next, 1);
		float share = clamp((frame - before.x) / max(after.x - before.x, 1.0), 0.0, goes_on ? 2.0 : 1.0);
		before.yzw = goes_on && before.y != after.y ? after.yzw : before.yzw;
		vec4 root = mix(key_half(key, 0), key_half(next, 0), share);
		vec2 gait = mix(before.zw, after.zw, before.y == after.y ? vec2(min(share, 1.0), share) : vec2(0.0));

		int joints = int(about.w);
		int clip = joints * int(shape.z);
		bool is_hero = hero.y > 0.0;
		float pose = is_hero ? clamp((frame - hero.z) * hero.w, 0.0, hero.y - 1.0) : fract(gait.y) * (shape.z - 1.0);
		int start = (is_hero ? int(hero.x) : int(before.y) + clip * int(gait.x)) + joints * int(pose);
		ivec4 firsts = ivec4(start, start + joints, start + clip, start + clip + joints);
		vec2 along = vec2(1.0 - fract(pose), fract(pose));
		float upper = is_hero ? 0.0 : fract(gait.x);
		vec4 shares = vec4(along * (1.0 - upper), along * upper);
		mat4 skin = mat4(0.0);
		for (int n = 0; n < 4; n++) {
			if (CUSTOM1[n] > 0.0) {
				skin += blended_joint(firsts, shares, CUSTOM0[n]) * CUSTOM1[n];
			}
		}

		vec3 shaped = VERTEX + shape.x * CUSTOM2.xyz + shape.y * CUSTOM3.xyz;
		VERTEX = root.xyz + about.z * yawed((vec4(shaped, 1.0) * skin).xyz, root.w);
		NORMAL = normalize(yawed((vec4(NORMAL, 0.0) * skin).xyz, root.w));
		vec3 worn = texelFetch(people, texel(person + 3 + int(CUSTOM2.w + 0.5)), 0).rgb;
		COLOR.rgb = OUTPUT_IS_SRGB ? COLOR.rgb * worn : to_linear(COLOR.rgb) * to_linear(worn);
	}
}

// The meshes have no tangents, so those of the picture are found from its stretch across the screen.
vec3 bumped(vec3 normal, vec3 place, vec2 uv) {
	vec3 across = cross(dFdy(place), normal);
	vec3 down = cross(normal, dFdx(place));
	float turn = sign(dot(dFdx(place), across));
	vec3 tangent = turn * (across * dFdx(uv).x + down * dFdy(uv).x);
	vec3 binormal = -turn * (across * dFdx(uv).y + down * dFdy(uv).y);
	float size = sqrt(max(max(dot(tangent, tangent), dot(binormal, binormal)), 1e-30));
	vec3 bump = 2.0 * texture(normal_picture, uv).xyz - 1.0;
	return normalize((tangent * bump.x + binormal * bump.y) / size + normal * bump.z);
}

void fragment() {
	vec4 base = COLOR * texture(base_picture, UV);
	vec4 finish = texture(finish_picture, UV);
	ALBEDO = base.rgb;
	METALLIC = metallic * finish.b;
	ROUGHNESS = roughness * finish.g;
	EMISSION = glow * texture(glow_picture, UV).rgb;
	if (has_normals) {
		NORMAL = bumped(NORMAL, VERTEX, UV);
	}
#ifdef CUT_OUT
	ALPHA = base.a;
	ALPHA_SCISSOR_THRESHOLD = cutoff;
#endif
}
