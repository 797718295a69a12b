// An assertion to instantiate once for each bit of a word. Each is then a small problem, and bits
// whose paths are alike can share one proof.
module never (input wire broken);
  always @* holds : assert (!broken);
endmodule
