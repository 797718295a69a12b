// An output gives exactly the beats promised, in order, at any latency.
//
// On each clock the harness promises some beats, and says what it expects of the one at `place`
// among them. The solver picks the place, and the one beat that is followed to the output; so a
// proof holds for every beat. With `place` not below `promised`, none is picked.
module scoreboard #(
    parameter WIDTH = 8,
    parameter BITS  = 6   // of the number of beats owed
) (
    input wire clk, rst,
    input wire [BITS-1:0] promised, place,
    input wire [WIDTH-1:0] expected, actual,
    input wire valid, ready,
    output reg [BITS-1:0] owed = 0,
    output wire checked  // the beat that was followed is taken
);
  reg [BITS-1:0] ahead = 0;
  reg [WIDTH-1:0] wanted = 0;
  reg following = 0;
  wire taken = valid && ready;
  wire [BITS:0] total = owed + promised - taken;
  wire due = !rst && following && ahead == 0 && valid;
  assign checked = due && ready;

  always @(posedge clk) begin
    owed <= rst ? 0 : total;
    if (rst || checked) {following, ahead, wanted} <= 0;
    else if (following) ahead <= ahead - taken;
    else if (place < promised) begin
      following <= 1;
      ahead <= owed + place - taken;
      wanted <= expected;
    end
  end

  deadline next_beat (clk, rst, owed != 0 && !valid);
  always @* begin
    if (!rst) no_extra_beat : assert ((!valid || owed != 0) && !total[BITS]);
    if (due) right_beat : assert (actual == wanted);
  end
endmodule
