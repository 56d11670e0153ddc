int attempt(void) {
    try { break; } catch (code) {}    //~ error E0301
    try { throw "up"; } catch (code) {}    //~ error E0404
    return code;    //~ error E0201
}
