/** Three sections that convert exactly: @people, @adults and the OUTPUT. */
export function adults(output = 'adults'): string {
  return `@people =
    EXTRACT Name string, Age int?
    FROM "/people.csv"
    USING Extractors.Csv();

@adults =
    SELECT Name
    FROM @people
    WHERE Age != 17;

OUTPUT @adults TO "/out/${output}.csv" ORDER BY Name USING Outputters.Csv();
`;
}

/** The same, with a second section that no converter could translate. */
export const NEEDS_A_PERSON = adults().replace('Age != 17', 'Vendor.Rules.IsAdult(Age)');
