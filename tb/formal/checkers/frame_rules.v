// Every frame has `length` beats, `last` on the final one, and the same `user` on all.
module frame_rules #(
    parameter WIDTH = 1,
    parameter BITS  = 4
) (
    input wire clk, rst,
    input wire [BITS-1:0] length,
    input wire [WIDTH-1:0] user,
    input wire last, valid, ready,
    output wire under_way, ends
);
  reg [BITS-1:0] beats = 0;
  reg [WIDTH-1:0] first_user = 0;
  assign under_way = beats != 0;
  assign ends = !rst && valid && ready && last;
  always @(posedge clk) begin
    beats <= rst || ends ? 0 : beats + (valid && ready);
    if (!under_way) first_user <= user;
  end

  always @*
    if (!rst && valid) begin
      right_length : assert (last == (beats + 1 == length) && beats < length);
      if (under_way) same_user : assert (user == first_user);
    end
endmodule
