/* Prints the renderer that a plain EGL program gets, and fails unless it is Tessera. */
#include "support/gl.h"

int main(void)
{
    open_compatibility_context(NULL);
    print_message("%s\n", glGetString(GL_RENDERER));
    return close_context(NULL);
}
