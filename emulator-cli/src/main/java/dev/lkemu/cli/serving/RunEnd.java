package dev.lkemu.cli.serving;

import dev.lkemu.DeviceState;

/**
 * How a host's run ended.
 *
 * @param status the exit status that it calls for, before {@code --strict} has its say
 * @param report why that is not 0, with the screen; else empty
 * @param screen the device then, before the farewell of a host that was told to stop
 * @param isPrinted whether the user has seen the report, or has asked to see nothing more
 */
public record RunEnd(int status, String report, DeviceState screen, boolean isPrinted) {}
