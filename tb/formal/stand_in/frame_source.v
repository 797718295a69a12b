// What the proofs of golay_sequencer and golay_accum show of their outputs, and no more. After
// `start`, one frame comes by the stream rules, with one tuser, and `busy` lasts until it is taken.
// The low bits of each beat give the frame's length, 1 to 7. Those proofs take for granted that
// the settings are held, so that is checked.
module frame_source #(
    parameter SETTINGS = 1, DATA = 8, USER = 1,
    parameter LEAD = 0  // the clocks before `start` from which the settings are held
) (
    input wire clk, rst, start,
    input wire [SETTINGS-1:0] settings,
    output wire busy,
    output wire [DATA-1:0] tdata,
    output wire [USER-1:0] tuser,
    output wire tlast, tvalid,
    input wire tready
);
  (* anyseq *) wire [DATA-1:0] new_data;
  (* anyseq *) wire [USER-1:0] new_user;
  (* anyseq *) wire offer;
  reg [SETTINGS-1:0] old_settings;
  reg [LEAD:0] moved;
  reg [DATA-1:0] data;
  reg [USER-1:0] user;
  reg [2:0] beat;
  reg playing, valid;
  reg was_reset = 0;

  wire moves = settings != old_settings;
  wire taken = valid && tready, last = beat == data[2:0];
  assign {busy, tdata, tuser, tlast, tvalid} = {playing, data, user, last, valid};

  always @(posedge clk) begin
    old_settings <= settings;
    moved <= {moved, moves};
    if (rst) was_reset <= 1;
    if (taken || !valid) begin
      valid <= playing && offer && !(taken && last);
      data[DATA-1:3] <= new_data[DATA-1:3];
    end
    beat <= playing ? beat + taken : 1;
    playing <= playing ? !(taken && last) : start && new_data[2:0] != 0;
    if (!playing) {user, data[2:0]} <= {new_user, new_data[2:0]};
    if (rst) {playing, valid} <= 0;
  end
  always @*
    if (was_reset && !rst)
      settings_are_held : assert (playing ? !moves : !start || {moved, moves} % 2 ** LEAD == 0);
endmodule
