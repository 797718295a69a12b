// Each firm or confirmed candidate is served or counted, once. Only one that has the buffer is served,
// and never while a result is on its way. A claim always ends, with `serve` or with `drop`.
module prove_receiver_control (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire now, confirmed, firm, ready, finishes;
  wire rst, claim, serve, drop;
  wire [15:0] missed;
  first_reset reset (.*);

  // The search's two events alternate, with at least two idle clocks between.
  reg open = 0, owned = 0, sending = 0, counts = 0, due = 0;
  reg [1:0] recent = 3;
  reg [15:0] expected = 0;
  wire candidate = now && !open && recent == 0, decided = now && open && recent == 0;
  wire sent = sending && finishes;
  `CORE dut (.*);

  always @(posedge clk) begin
    recent <= {recent, candidate || decided};
    if (candidate || decided) open <= candidate;
    if (claim || serve || drop) owned <= claim;
    if (serve || sent) sending <= serve;
    {due, counts} <= {decided, decided && (confirmed || firm)};
    expected <= expected + (counts && !serve);
    if (rst) {open, owned, sending, due, counts, expected} <= 0;
  end

  always @*
    if (!rst) begin
      counted_once : assert (missed == expected);
      claims_end : assert (serve + drop + 0 == (due && owned));
      one_at_a_time : assert (!(serve && sending) && !(claim && owned));
      served : cover (serve && missed == 1);
      dropped : cover (drop && sending);
    end
endmodule
