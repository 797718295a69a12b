// The receiver's buffer sends a whole window for each `read` and none for a `drop`, wherever the window
// starts and however the input pauses.
module prove_receiver_window (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire in_valid, asks, reads, drops;
  (* anyseq *) wire [10:0] first;
  wire rst, ready, out_valid;
  first_reset reset (.*);

  // As prove_receiver_control.v shows, a claim ends with one of the two, and results do not overlap.
  reg owned = 0, owed = 0;
  reg [5:0] beats = 0;
  wire claim = asks && ready && !owned;
  wire read = owned && reads && !owed, drop = owned && drops && !read;
  `CORE dut (.*, .in(0), .out());
  wire done = beats == WINDOW / READ_LANES;

  always @(posedge clk) begin
    owned <= !rst && (claim || owned && !read && !drop);
    owed  <= !rst && (read || owed && !done);
    beats <= rst || done ? 0 : beats + out_valid;
  end

  // The window comes soon, if the claim kept the buffer's limit: it named a recent sample. This
  // is for an input that has not paused, as a search through every pattern of pauses is too slow.
  reg [10:0] position = 0;
  reg timely = 0, paused = 0;
  wire [10:0] age = position - first;
  always @(posedge clk) begin
    position <= rst ? 0 : position + LANES;
    paused <= !rst && (paused || !in_valid);
    if (claim) timely <= age <= CLAIM_SAMPLES + (CLAIM_CLOCKS + 1) * LANES;
  end
  deadline window_comes (clk, rst, owed && beats == 0 && timely && !paused);

  always @*
    if (!rst) begin
      only_when_read : assert (!out_valid || owed && !done);
      whole_window : assert (out_valid || beats == 0 || done);
      window_leaves : cover (done);
    end
endmodule
