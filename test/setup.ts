// A run prints its warnings, and many tests provoke them. Those that are about the printing spy on this.
console.warn = () => {};
