// A reset on the first clock. Every register of a core starts at any value, so this stands for a
// reset at any time too.
module first_reset (
    input wire clk,
    output reg rst = 1
);
  always @(posedge clk) rst <= 0;
endmodule
