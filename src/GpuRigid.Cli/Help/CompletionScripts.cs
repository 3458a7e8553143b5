namespace GpuRigid.Cli;

/// <summary>
/// Writes the scripts that complete commands, options and their values. Each script holds all the words, so that
/// pressing Tab never starts the tool. Where the table has no row, the shell completes a file's name.
/// </summary>
internal sealed class CompletionScripts(ToolRoot root)
{
    /// <summary>
    /// Each shell looks its words up by a key: the command, and after it the option whose value is being typed. "-"
    /// stands for an option's name, and "" for an argument. Before the command is typed, its part of the key is empty.
    /// </summary>
    private IEnumerable<(string Key, string Words)> Table =>
        [
            (" ", Join(root.Commands.Select(command => command.Name))),
            (" -", Join(root.Options.SelectMany(option => option.Spellings()))),
            .. root.Commands.SelectMany(RowsOf),
        ];

    public string Bash() =>
        $$"""
            {{WordsFunction()}}

            _gpurigid() {
              local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} command= word found
              for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
                if [[ $word != -* ]]; then command=$word; break; fi
              done
              # Bash cuts --option=value into three words.
              if [[ $current == = ]]; then
                current=
              elif [[ $previous == = ]]; then
                previous=${COMP_WORDS[COMP_CWORD-2]}
              fi
              COMPREPLY=()
              found=$(_gpurigid_candidates "$command" "$previous" "$current") || return 0
              COMPREPLY=($(compgen -W "$found" -- "$current"))
              compopt +o default 2>/dev/null
            }

            complete -o default -F _gpurigid gpurigid

            """.ReplaceLineEndings("\n");

    public string Zsh() =>
        $$"""
            #compdef gpurigid

            {{WordsFunction()}}

            _gpurigid() {
              local previous=${words[CURRENT-1]} command= word found
              for word in "${(@)words[2,CURRENT-1]}"; do
                if [[ $word != -* ]]; then command=$word; break; fi
              done
              if [[ $PREFIX == --*=* ]]; then previous=${PREFIX%%=*}; compset -P 1 '*='; fi
              if found=$(_gpurigid_candidates "$command" "$previous" "$PREFIX"); then compadd -- ${=found}; else _files; fi
            }

            # The script is either loaded from a folder in $fpath, or run by ~/.zshrc.
            if [[ ${funcstack[1]} == _gpurigid ]]; then
              _gpurigid "$@"
            else
              (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
              compdef _gpurigid gpurigid
            fi

            """.ReplaceLineEndings("\n");

    public string PowerShell() =>
        $$"""
            Register-ArgumentCompleter -Native -CommandName gpurigid -ScriptBlock {
                param($current, $line, $cursor)
                $words = @{
            {{Lines(row => $"        '{row.Key}' = '{row.Words}'")}}
                }
                $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
                $command = $before | Select-Object -Skip 1 | Where-Object { $_ -notlike '-*' } | Select-Object -First 1
                $found = $words["$command $($before[-1])"]
                if ($null -eq $found) { $found = if ($current -like '-*') { $words["$command -"] } else { $words["$command "] } }
                if ($null -eq $found) { return }
                $fitting = @($found.Split(' ') | Where-Object { $_ -and $_.StartsWith($current) })
                # An empty answer keeps PowerShell from offering files instead.
                if ($fitting) { $fitting } else { '' }
            }

            """;

    private static string Join(IEnumerable<string> words) => string.Join(' ', words);

    private static bool TakesValueOtherThanFile(Option option) =>
        option.HelpName is { } value and not "OUT" && !value.Contains("FILE", StringComparison.Ordinal);

    private IEnumerable<(string Key, string Words)> RowsOf(ToolCommand command)
    {
        yield return ($"{command.Name} -", Join(root.OptionsOf(command).SelectMany(option => option.Spellings())));

        if (command.Arguments is [var argument] && argument.Choices() is [_, ..] words)
        {
            yield return ($"{command.Name} ", Join(words));
        }

        foreach (Option option in command.Options.Where(TakesValueOtherThanFile))
        {
            yield return ($"{command.Name} {option.Name}", Join(option.Choices()));
        }
    }

    private string Lines(Func<(string Key, string Words), string> format) => string.Join('\n', Table.Select(format));

    /// <summary>The part that bash and zsh share.</summary>
    private string WordsFunction() =>
        $$"""
            _gpurigid_words() {
              case $1 in
            {{Lines(row => $"    '{row.Key}') printf '%s\\n' {row.Words} ;;")}}
                *) return 1 ;;
              esac
            }

            # _gpurigid_candidates COMMAND PREVIOUS_WORD CURRENT_WORD. It fails where a file name is due.
            _gpurigid_candidates() {
              _gpurigid_words "$1 $2" && return
              if [[ $3 == -* ]]; then _gpurigid_words "$1 -"; else _gpurigid_words "$1 "; fi
            }
            """;
}
