package dev.lkemu.cli.capture;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A kind of file that its first bytes give away, and that is neither raw bytes nor text.
 *
 * @param start matches those bytes, as Latin-1
 */
public record Container(String name, String cure, Pattern start) {
  private static final String UNPACK = "unpack it, and give lkemu the capture in it";
  private static final String EXPORT = "open it in Logic, and export the analyser's data as CSV";
  private static final String AS_TEXT = "save the bytes in it as plain text or CSV";
  private static final String RECORD = "give lkemu a capture of the host's bytes";

  /** The first that matches is the one. */
  private static final List<Container> KNOWN =
      List.of(
          of(
              "a capture of packets (pcap or pcapng)",
              "in Wireshark, follow the stream and save the host's side as Raw; for USB, list the"
                  + " host's payloads, as with tshark -r FILE -Y usb.src==host -T fields -e usb.capdata",
              "\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2(?:\\xC3\\xD4|<M)|M<\\xB2\\xA1"
                  + "|\\n\\r\\r\\n.{4}(?:M<\\+\\x1A|\\x1A\\+<M)"),
          of(
              "a session of Saleae Logic",
              EXPORT,
              "PK\\x03\\x04.*(?:meta\\.json|digital-[0-9]+\\.bin)|<SALEAE>|\\x7F.{1,3}Data save"),
          of(
              "a document or a spreadsheet",
              AS_TEXT,
              "PK\\x03\\x04.*(?:\\[Content_Types]|opendocument)|\\xD0\\xCF\\x11\\xE0|\\{\\\\rtf"),
          of("a session of sigrok", "say --from sigrok", "PK\\x03\\x04.{26}version.*metadata"),
          of("a PDF", AS_TEXT, "%PDF-"),
          of("a zip archive", UNPACK, "PK(?:\\x03\\x04|\\x05\\x06|\\x07\\x08)"),
          of("compressed with gzip", "unpack it with gunzip <OLD >NEW", "\\x1F\\x8B\\x08"),
          of(
              "compressed, or an archive",
              UNPACK,
              "BZh[1-9]1AY|\\xFD7zXZ|\\(\\xB5/\\xFD|\\x04\"M\\x18|7z\\xBC\\xAF|Rar!\\x1A|LZIP\\x01"
                  + "|\\x1F\\x9D\\x90|\\]\\x00\\x00..\\xFF{8}|MSCF\\x00|.{257}ustar[\\x00 ]"),
          of(
              "an image, a sound or a video",
              RECORD,
              "\\x89PNG|\\xFF\\xD8\\xFF[\\xC0-\\xEF]|GIF8[79]a|BM.{4}\\x00{4}|II\\*\\x00|MM\\x00\\*"
                  + "|RIFF.{4}(?:WAVE|WEBP|AVI )|\\x00.{3}ftyp|\\x1AE\\xDF\\xA3|OggS\\x00|fLaC"
                  + "|ID3[\\x02-\\x04]\\x00"),
          of(
              "a program",
              "run it with lkemu exec, or " + RECORD,
              "\\x7FELF|MZ.[\\x00\\x01].\\x00|\\xCA\\xFE\\xBA\\xBE|[\\xCE\\xCF]\\xFA\\xED\\xFE"),
          of(
              "another tool's data file",
              AS_TEXT,
              "SQLite format|btsnoop\\x00|\\x93NUMPY|\\x89HDF|MATLAB [57]\\.|TDSm"));

  private static Container of(String name, String cure, String start) {
    return new Container(name, cure, Pattern.compile(start, Pattern.DOTALL));
  }

  /** The kind of an input, from what has been read of it. */
  public static Optional<Container> of(Head head) {
    String bytes = new String(head.bytes(), StandardCharsets.ISO_8859_1);
    return KNOWN.stream().filter(kind -> kind.start.matcher(bytes).lookingAt()).findFirst();
  }

  /** What it is, and what to do about it. */
  public String advice() {
    return name + ": " + cure;
  }
}
