// Private to golay_sounder.
// Asks for a burst without the CPU: at each rising edge of a pin, and at a fixed interval.
//
// Pin       trigger_in may come from another clock, and must stay high and low for two clocks each.
//           With `external`, `fire` pulses three clocks after the first one that sees it high.
// Interval  `fire` pulses after the first beat received, and then every `interval` samples. That is
//           rounded down to whole beats, and less than two beats means never.

`default_nettype none

module golay_sounder_shots #(
    parameter integer LANES = 1
) (
    input wire clk,
    input wire running,

    input wire external,
    // verilator lint_off UNUSEDSIGNAL
    input wire [31:0] interval,
    // verilator lint_on UNUSEDSIGNAL

    input  wire trigger_in,
    input  wire received,
    output reg  fire
);

  localparam integer SHIFT = $clog2(LANES);

  // Two registers against metastability. The attribute asks Vivado to place them side by side.
  (* async_reg = "true" *)
  reg sampled, level;
  reg level_before;

  // `due` says that the next beat fires. It is found a beat ahead, so `elapsed` is two more than
  // the beats since the one that last fired.
  reg [31-SHIFT:0] elapsed;
  reg periodic, due;

  // The bytes are compared apart, or synthesis may put them in series.
  (* keep *)
  wire [ 3:0] differs;
  wire [31:0] difference = {{SHIFT{1'b0}}, elapsed ^ interval[31:SHIFT]};
  assign differs = {|difference[31:24], |difference[23:16], |difference[15:8], |difference[7:0]};

  always @(posedge clk) begin
    {level_before, level, sampled} <= {level, sampled, trigger_in};
    periodic <= interval[31:SHIFT+1] != 0;
    if (received) begin
      elapsed <= due ? 2 : elapsed + 1'b1;
      due <= !due && differs == 0;
    end
    if (!running) due <= 1'b1;
    fire <= running && (external && level && !level_before || periodic && due && received);
  end

endmodule

`default_nettype wire
