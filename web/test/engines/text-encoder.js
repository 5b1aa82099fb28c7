// JavaScriptCore's shell lacks the TextEncoder that Safari has.
globalThis.TextEncoder ??= class {
  encode(text) {
    const bytes = unescape(encodeURIComponent(text.toWellFormed()));
    return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
  }

  encodeInto(text, bytes) {
    let read = 0,
      written = 0;
    for (const character of text) {
      const encoded = character < "\x80" ? [character.charCodeAt(0)] : this.encode(character);
      if (written + encoded.length > bytes.length) break;
      for (const byte of encoded) bytes[written++] = byte;
      read += character.length;
    }
    return { read, written };
  }
};
