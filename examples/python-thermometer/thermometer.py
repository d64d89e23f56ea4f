"""Shows a DS18B20's temperature on an LK204-25. Key A switches between Celsius and Fahrenheit.

Usage: thermometer.py PORT, where PORT is a serial port or a URL such as rfc2217://host:port
"""
import sys

import serial

DEGREE = b"\xdf"  # In the Japanese character ROM.
SKIP_ROM, CONVERT, READ_SCRATCHPAD = 0xCC, 0x44, 0xBE
RESET_FIRST, CHECK_CRC = 0x01, 0x02


def command(port, *values):
    port.write(bytes([0xFE, *values]))


def one_wire(port, flags, send, receive=0):
    """One transaction. The counts go on the wire in bits."""
    command(port, 0xC8, 0x01, flags, 8 * len(send), 8 * receive, *send)
    header = port.read(4)
    error, *data, check = port.read(header[2])
    if error or check:
        raise OSError(f"1-Wire error {error}, CRC remainder {check}")
    return bytes(data)


def measure(port):
    one_wire(port, RESET_FIRST, [SKIP_ROM, CONVERT])
    while one_wire(port, 0, [], 1) == b"\x00":  # The sensor holds the wire low until it is done.
        pass
    scratchpad = one_wire(port, RESET_FIRST | CHECK_CRC, [SKIP_ROM, READ_SCRATCHPAD], 9)
    return int.from_bytes(scratchpad[:2], "little", signed=True) / 16


def main():
    with serial.serial_for_url(sys.argv[1], 19200, timeout=5) as port:
        command(port, 0x58)  # Clear the screen.
        command(port, 0x4F)  # Poll for keys, or their codes would land among the replies.
        fahrenheit = False
        while True:
            celsius = measure(port)
            command(port, 0x26)
            fahrenheit ^= port.read(1) == b"A"
            value, unit = (celsius * 9 / 5 + 32, b"F") if fahrenheit else (celsius, b"C")
            command(port, 0x47, 1, 1)
            port.write((b"%.1f" % value + DEGREE + unit).ljust(10))


if __name__ == "__main__":
    main()
