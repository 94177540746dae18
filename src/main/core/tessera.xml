<?xml version="1.0" encoding="UTF-8"?>
<!-- Tessera's own extensions, in the form of gl.xml. include/tessera describes them. -->
<registry>
    <commands>
        <command>
            <proto>GLboolean <name>glGetDeviceImageTESSERA</name></proto>
            <param>GLuint <name>texture</name></param>
            <param>GLint <name>level</name></param>
            <param>GLuint <name>content</name></param>
            <param>void *<name>image</name></param>
            <param>GLsizeiptr <name>size</name></param>
            <param>void *<name>data</name></param>
        </command>
    </commands>
    <extensions>
        <extension name="GL_TESSERA_device_image">
            <require>
                <command name="glGetDeviceImageTESSERA"/>
            </require>
        </extension>
    </extensions>
</registry>
