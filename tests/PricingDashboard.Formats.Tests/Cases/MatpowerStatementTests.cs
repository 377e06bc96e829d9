using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class MatpowerStatementTests
{
    // Bus 2 has a PD of 90 and a GS of 10.
    [Theory]
    [InlineData("mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD QD]) / 1e1;", 19)]
    [InlineData("define_constants; pf = 0.6; mpc.bus(:, PD) = mpc.bus(:, PD) * sin(acos(pf));", 82)]
    [InlineData(
        "[~, ~, ~, ~, a, b, ... names\n p] = idx_bus;\nmpc.bus(end, p) = -2^2 + 2^-1 * 3^2^2; % left to right",
        46.5
    )]
    [InlineData("mpc.baseMVA = 2 * mpc.baseMVA; mpc.bus(2, 3) = mpc.baseMVA;", 210)]
    [InlineData("mpc.bus(1:2, GS) = mpc.bus(:, GS).^2 ./ mpc.bus(:, BUS_I);", 140)]
    [InlineData("mpc.bus(2, [PD GS]) = [7 - 1 -2];", 4)]
    public void Plain_arithmetic_is_applied(string statements, double loadMw) =>
        Assert.Equal(loadMw, Read(File("two.m", Network + Costs + statements)).Case.Buses[1].LoadMw, 9);

    [Fact]
    public void A_value_in_a_table_may_be_arithmetic() =>
        Assert.Equal(69, Read(File("two.m", Network.Replace("138", "138/sqrt(4)") + Costs)).Case.Buses[1].Kv);

    [Theory]
    [InlineData("mpc.bus(:, PD) = rand(2, 1);", "'rand' is not")]
    [InlineData("mpc.bus(3, PD) = 1;", "no row 3")]
    [InlineData("mpc.bus(:, PD) = mpc.bus(:, PD) * mpc.bus(:, PD);", "matrix algebra")]
    [InlineData("mpc.bus(:, PD) = [1 2 3];", "1 by 3")]
    [InlineData("mpc.gen(2, :) = [];", "1 by 0")]
    [InlineData("mpc.bus(mpc.bus(:, PD) > 0, PD) = 1;", "at '>'")]
    [InlineData("x = sqrt(-1);", "not a real number")]
    [InlineData("x = 1 / 0;", "divides by zero")]
    [InlineData("x = 1:1e15;", "more than 20,000,000")]
    [InlineData("if fixed", "'fixed' is not a table")]
    [InlineData("mpc = 1;", "Only a variable")]
    public void Anything_else_is_refused_by_line(string statement, string cause)
    {
        var problem = Assert.Single(Refusal(File("two.m", Network + Costs + statement)));
        Assert.Equal(16, problem.Row);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void Nesting_is_bounded() =>
        Assert.Contains(
            "too deeply",
            Refusal(File("two.m", $"{Network}{Costs}x = {new string('(', 4000)}1{new string(')', 4000)};"))[0].Cause
        );
}
