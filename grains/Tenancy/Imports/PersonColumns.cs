using ActorPlatform.Grains.Runtime.Tables;

namespace ActorPlatform.Grains.Tenancy.Imports;

/// <summary>The columns of a file of people.</summary>
public static class PersonColumns
{
    public static readonly IReadOnlyList<TableField> Fields =
    [
        new(
            PersonFields.Email,
            "email",
            "emailaddress",
            "mail",
            "workemail",
            "workemailaddress",
            "businessemail",
            "primaryemail",
            "emailid",
            "emailadresse",
            "adresseemail",
            "courriel",
            "correo",
            "correoelectronico"
        ),
        new(
            PersonFields.FirstName,
            "firstname",
            "firstnames",
            "givenname",
            "forename",
            "first",
            "vorname",
            "prenom",
            "nombre"
        ),
        new(
            PersonFields.LastName,
            "lastname",
            "surname",
            "familyname",
            "last",
            "nachname",
            "nom",
            "apellido",
            "apellidos"
        ),
        new(PersonFields.FullName, "fullname", "name", "displayname", "employeename"),
        new(PersonFields.Role, "role", "roles", "userrole", "rolle", "rol"),
        new(
            PersonFields.EmployeeCode,
            "employeecode",
            "employeeid",
            "employeenumber",
            "employeeno",
            "empid",
            "empcode",
            "staffid",
            "staffnumber"
        ),
        new(
            PersonFields.Phone,
            "phone",
            "phonenumber",
            "phoneno",
            "mobile",
            "mobilephone",
            "mobilenumber",
            "mobileno",
            "workphone",
            "cellphone",
            "telephone",
            "tel",
            "telefon",
            "telefono"
        ),
        new(PersonFields.PasswordHash, "passwordhash", "hashedpassword"),
    ];

    /// <summary>Reads a mapping such as "email:B,firstName:A" into a field for each letter.</summary>
    public static Dictionary<string, string>? ReadMapping(Input input, string? typed)
    {
        if (input.Optional("columns", typed, maxLength: 1000) is not { } text)
        {
            return null;
        }

        var mapping = new Dictionary<string, string>();
        foreach (var pair in text.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = pair.Split(':', StringSplitOptions.TrimEntries);
            var field = Fields.FirstOrDefault(known => known.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            input.Check(
                field is not null
                    && parts is [_, { Length: 1 or 2 } letter]
                    && letter.All(char.IsAsciiLetter)
                    && mapping.TryAdd(letter.ToUpperInvariant(), field.Name),
                "columns",
                Phrase.Of(
                    "Give each column once, as in email:B. The fields are {0}.",
                    string.Join(", ", Fields.Select(known => known.Name))
                )
            );
        }

        return mapping;
    }

    /// <summary>Applies a mapping, and says why the columns will not do, if so.</summary>
    public static Refusal? ResolveColumns(Table table, IReadOnlyDictionary<string, string>? mapping)
    {
        if (mapping is not null)
        {
            table.Remap(mapping);
        }

        bool Has(string field) => table.Columns.Any(column => column.Field == field);
        var (first, last) = (Has(PersonFields.FirstName), Has(PersonFields.LastName));
        if (first && last)
        {
            table.Remap(
                table
                    .Columns.Where(column => column.Field is not (null or PersonFields.FullName))
                    .ToDictionary(column => column.Letter, column => column.Field!)
            );
        }

        Phrase? missing =
            mapping?.Keys.Except(table.Columns.Select(column => column.Letter)).FirstOrDefault() is { } letter
                ? Phrase.Of("The file has no column {0}.", letter)
            : !Has(PersonFields.Email)
                ? "No column of email addresses was found. Give it the heading Email, or say which it is."
            : first != last || !(first || Has(PersonFields.FullName))
                ? (Phrase)"The file needs both a First name and a Last name column, or else one Full name column."
            : null;
        return table.Ambiguity ?? (missing is null ? null : new(RefusalKind.Invalid, "missing_column", missing));
    }
}
