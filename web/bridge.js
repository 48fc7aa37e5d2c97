// Gives bridge.cpp its one function. Emscripten reads this file when it links.
addToLibrary({
  send_to_page: (kind, bytes, size) => {
    const start = bytes >>> 0;
    Module.receive(UTF8ToString(kind >>> 0), HEAPU8.slice(start, start + (size >>> 0)));
  },
  send_to_page__deps: ["$UTF8ToString"],
});
