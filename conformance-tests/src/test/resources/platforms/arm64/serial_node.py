"""Under `--dev /dev/ttyUSB0`, uses what only a node has, and then sends with the wrong parity."""
import serial
from serial.tools.list_ports import comports

print("listed:", [(port.device, port.manufacturer) for port in comports()])
with serial.Serial("/dev/ttyUSB0", 19200, timeout=120) as port:
    port.write(b"\xfeXSerial node\xfe7")
    print("type:", port.read().hex(), "CTS:", port.cts)
    port.parity = serial.PARITY_EVEN
    port.write(b"!")
    port.flush()
print("host done")
