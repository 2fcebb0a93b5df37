using ActorPlatform.Grains.Onboarding.Drafts;

namespace ActorPlatform.Grains.Onboarding.Kyc;

public sealed record MatchKey(CaseMatch Kind, string Tag);

/// <summary>
/// What a company is recognised by when it applies again, however it retypes it. Stored cases carry these as tags, so
/// changing a rule needs a migration.
/// </summary>
public static class MatchKeys
{
    private const int ShortestNumber = 4;

    // The national part of a phone number, which stays the same with or without a country code.
    private const int PhoneDigits = 9;

    private static readonly HashSet<string> LegalForms =
    [
        .. "THE AND CO COMPANY CORP CORPORATION INC INCORPORATED LIMITED LLC LLP LTD PLC PRIVATE PTE PTY PVT".Split(
            ' '
        ),
        .. "AG BV FZCO FZE GMBH NV SA SARL SRL".Split(' '),
    ];

    private static readonly Dictionary<string, string> StreetWords = new()
    {
        ["RD"] = "ROAD",
        ["ST"] = "STREET",
        ["STR"] = "STREET",
        ["AVE"] = "AVENUE",
        ["BLVD"] = "BOULEVARD",
        ["LN"] = "LANE",
        ["DR"] = "DRIVE",
        ["NO"] = "",
    };

    /// <summary>The present details, every file, and then earlier versions, so that a change hides nothing.</summary>
    public static IEnumerable<MatchKey> Of(KycCase kyc) =>
        Of(kyc.Application.Form)
            .Concat(FilesOf(kyc.Application))
            .Concat(kyc.Submissions.SelectMany(submitted => Of(submitted.Form)))
            .Distinct();

    private static IEnumerable<MatchKey> FilesOf(Application application) =>
        application
            .Documents.SelectMany(document => document.Versions)
            .Select(file => Key(CaseMatch.File, file.Sha256));

    private static IEnumerable<MatchKey> Of(IReadOnlyDictionary<string, string> form)
    {
        var phone = Identifiers.Compact(form.GetValueOrDefault(FormField.ContactPhone));
        (CaseMatch Kind, string Value)[] values =
        [
            (CaseMatch.RegistrationNumber, Number(form.GetValueOrDefault(FormField.RegistrationNumber))),
            (CaseMatch.RegistrationNumber, Number(form.GetValueOrDefault("regulatorId"))),
            (CaseMatch.TaxId, Number(form.GetValueOrDefault("taxId"))),
            (CaseMatch.LegalName, Name(form.GetValueOrDefault(FormField.LegalName))),
            (CaseMatch.Address, Address(form)),
            (CaseMatch.Phone, phone[Math.Max(0, phone.Length - PhoneDigits)..]),
            (CaseMatch.Email, form.GetValueOrDefault(FormField.ContactEmail, "")),
        ];
        return values.Where(value => value.Value != "").Select(value => Key(value.Kind, value.Value));
    }

    private static MatchKey Key(CaseMatch kind, string value) =>
        new(kind, Tag.Of("match", Digest.Of($"{kind.Text()}:{value}")[..24]));

    /// <summary>
    /// Without the registry's letters before it or leading zeros. One without a digit, such as "N/A", is no number.
    /// </summary>
    private static string Number(string? typed)
    {
        var whole = Identifiers.Compact(typed);
        var core = string.Concat(whole.SkipWhile(letter => letter is not (>= '1' and <= '9')));
        return core.Length is > 0 and < ShortestNumber ? whole : core;
    }

    private static string Name(string? typed)
    {
        var words = Identifiers.Words(typed?.Replace(".", ""));
        return string.Concat(words.Where(word => !LegalForms.Contains(word))) is { Length: > 0 } name
            ? name
            : string.Concat(words);
    }

    private static string Address(IReadOnlyDictionary<string, string> form)
    {
        var street = Identifiers.Words(form.GetValueOrDefault("address.line1"));
        return street is []
            ? ""
            : string.Concat(street.Select(word => StreetWords.GetValueOrDefault(word, word)))
                + Identifiers.Compact(form.GetValueOrDefault("address.city"));
    }
}
