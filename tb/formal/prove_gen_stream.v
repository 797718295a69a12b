// golay_gen or golay_psk_gen keeps the stream rules, and answers each command, legal or not, with
// the right number of beats and tlast on the last. With VALUES, the beats are those of
// reference/gen.vh.
module prove_gen_stream (input wire clk);
  `include "parameters.vh"
  `include "reference/gen.vh"
  `include "gen_ports.vh"
  (* anyseq *) wire [N_MAX:0] place;
  wire [N_MAX:0] length = beats_of(s_axis_tdata);
  wire [5:0] owed;
  wire checked;

  stream_rules #(DATA + 2) out (
      clk, rst, {m_axis_tuser, m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );
  wire [DATA:0] expected = VALUES ? beat_of(s_axis_tdata, place) : 0;
  wire [DATA:0] actual = VALUES ? {m_axis_tuser, m_axis_tdata} : 0;
  scoreboard #(DATA + 2) beats (
      .*, .promised(accept ? length : 0), .place(place), .expected({expected, place + 1 == length}),
      .actual({actual, m_axis_tlast}), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline input_opens (clk, rst, owed == 0 && !s_axis_tready);
  always @* taken_when_full : cover (checked && m_axis_tlast && owed > 8 && !s_axis_tready);
endmodule
