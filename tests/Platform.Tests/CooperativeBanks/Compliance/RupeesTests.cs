using System.Globalization;
using CsCheck;

namespace ActorPlatform.Tests.CooperativeBanks.Compliance;

public sealed class RupeesTests
{
    [Theory]
    [InlineData("1,00,000", "100000")]
    [InlineData("Rs. 12,34,567.50/-", "1234567.5")]
    [InlineData("INR 1,000,000 only", "1000000")]
    [InlineData("₹ 2.5Cr", "25000000")]
    [InlineData("75 lacs", "7500000")]
    [InlineData("1 crore 50 lakh", "15000000")]
    [InlineData("1.2 lakh crore", "1200000000000")]
    [InlineData("२५० करोड़ रुपये", "2500000000")]
    [InlineData("1,5 crore", null)]
    [InlineData("1 crore 50", null)]
    [InlineData("1 crore 150 lakh", null)]
    [InlineData("1.000", null)]
    [InlineData("-5 crore", null)]
    [InlineData("100-200 crore", null)]
    [InlineData("5 dollars", null)]
    [InlineData("crore", null)]
    public void An_amount_is_read_as_it_is_meant_or_not_at_all(string typed, string expected) =>
        Assert.Equal(expected, Rupees.Parse(typed) is { } amount ? Rupees.Standard(amount) : null);

    [Fact]
    public void Every_way_of_writing_an_amount_reads_back_as_that_amount() =>
        Gen.Select(Gen.Long[0, 99_999_999_999_999], Gen.Int[0, 13])
            .ForAll(2000, run =>
            {
                var amount = run.Item1 / (long)Math.Pow(10, run.Item2) / 100m;
                string[] written =
                [
                    Rupees.Write(amount),
                    Rupees.Standard(amount),
                    amount.ToString("N2", new CultureInfo("en-IN")),
                    amount.ToString("N2", CultureInfo.InvariantCulture),
                ];
                Assert.All(written, text => Assert.Equal(amount, Rupees.Parse(text)));
            });

    [Fact]
    public void No_text_is_a_fault()
    {
        string[] pieces =
        [
            "9999999999999999",
            "1",
            "0",
            ",",
            ".",
            " ",
            "crore",
            "lakh",
            "billion",
            "₹",
            "९",
            "/-",
            "x",
        ];
        Gen.Int[0, pieces.Length - 1]
            .Array[0, 8]
            .ForAll(5000, picks =>
                Assert.InRange(Rupees.Parse(string.Concat(picks.Select(pick => pieces[pick]))) ?? 0, 0, 1e16m)
            );
    }
}
