// A Win32 host: win32_host PORT BAUD. It greets, prints what it finds out, and shows one key.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define PATIENCE_MILLIS 120000

static HANDLE port;

static void check(BOOL done, const char *call) {
  if (!done) {
    printf("%s failed with error %lu\n", call, GetLastError());
    exit(3);
  }
}

static void put(const char *bytes) {
  DWORD count;
  check(WriteFile(port, bytes, strlen(bytes), &count, NULL) && count == strlen(bytes), "WriteFile");
}

static char get(void) {
  char byte;
  DWORD count;
  check(ReadFile(port, &byte, 1, &count, NULL) && count == 1, "ReadFile");
  return byte;
}

int main(int argc, char **argv) {
  check(argc == 3, "reading the arguments");
  port = CreateFileA(argv[1], GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
  check(port != INVALID_HANDLE_VALUE, "CreateFile");

  DCB line = {.DCBlength = sizeof line, .BaudRate = atoi(argv[2]), .fBinary = TRUE, .ByteSize = 8};
  COMMTIMEOUTS timeouts = {.ReadTotalTimeoutConstant = PATIENCE_MILLIS};
  check(SetCommState(port, &line), "SetCommState");
  check(SetCommTimeouts(port, &timeouts), "SetCommTimeouts");

  put("\xFE" "X" "Hello from Win32");
  // At any other rate the display could not answer.
  if (line.BaudRate == CBR_19200) {
    put("\xFE" "7");
    printf("type %02X\n", get());
    DWORD modem;
    puts(GetCommModemStatus(port, &modem) && (modem & MS_CTS_ON) ? "CTS on" : "no CTS");
    put("\xFE" "G\x01\x02" "Key ");
    put((char[]){get(), 0});
  }
  check(CloseHandle(port), "CloseHandle");
  return 0;
}
