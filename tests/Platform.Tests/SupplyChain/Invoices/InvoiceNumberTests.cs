using ActorPlatform.Grains.SupplyChain.Invoices;
using CsCheck;

namespace ActorPlatform.Tests.SupplyChain.Invoices;

public sealed class InvoiceNumberTests
{
    [Theory]
    [InlineData("INV2026001", "INV/2026/1", true)]
    [InlineData("inv/2026/001", "INV-२०२६-००१", true)]
    [InlineData("INV-2026-001", "INV-2026-OO1", true)]
    [InlineData("AB-17", "АВ 017", true)]
    [InlineData("IL/2026/001", "IL2026001", true)]
    [InlineData("INV-L-001", "INV-L001", true)]
    [InlineData("INV2026001", "INV2026OO1", true)]
    [InlineData("AC-7", "AC\uFE0F-7", true)]
    [InlineData("AB-7", "AB/7\u3164", true)]
    [InlineData("INV-1", "INV-10", false)]
    [InlineData("INV-2026-001", "INV-2026-100", false)]
    [InlineData("INV-101", "INV-11", false)]
    [InlineData("INV-7", "CRN-7", false)]
    public void Numbers_look_alike_only_when_they_could_be_one(string one, string other, bool alike) =>
        Assert.Equal((alike, alike), (InvoiceNumbers.LookAlike(one, other), InvoiceNumbers.LookAlike(other, one)));

    [Fact]
    public void Any_spelling_of_a_number_is_found_and_looks_like_it() =>
        Gen.Select(
                Gen.Int[1, 9999].Array[1, 3],
                Gen.Int[0, 4].Select(index => new[] { "", "-", "/", " ", "." }[index]),
                Gen.Int[1, 6],
                Gen.Int[0, 3].Select(script => "0०٠０"[script])
            )
            .ForAll(500, typed =>
            {
                var (parts, separator, width, zero) = typed;
                var plain = $"INV/{string.Join('/', parts)}";
                var digits = parts.Select(part =>
                    string.Concat($"{part}".PadLeft(width, '0').Select(digit => (char)(zero + digit - '0')))
                );
                var retyped = $"inv{separator}{string.Join(separator, digits)}";

                Assert.Equal(InvoiceNumbers.SearchKey(plain), InvoiceNumbers.SearchKey(retyped));
                Assert.True(InvoiceNumbers.LookAlike(plain, retyped));
                Assert.False(InvoiceNumbers.LookAlike($"{plain}0", retyped));
            });
}
