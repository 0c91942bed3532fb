uniform vec4 ink;
layout (location = 0) out vec4 outColor;

void main() {
    outColor = ink;
}
