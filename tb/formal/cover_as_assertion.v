// A Yosys techmap rule. AIGER has no covers: one is reached when its opposite, asserted, fails.
module \$cover (input wire A, EN);
  \$assert _TECHMAP_REPLACE_ (.A(!A), .EN(EN));
endmodule
