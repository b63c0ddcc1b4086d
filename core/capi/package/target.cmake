# unifront_import(ARCHIVE INCLUDE_FOLDER IS_F64): declares the target unifront::unifront.
function(unifront_import archive include is_f64)
  add_library(unifront::unifront STATIC IMPORTED GLOBAL)
  set_target_properties(unifront::unifront PROPERTIES
    IMPORTED_LOCATION "${archive}"
    INTERFACE_INCLUDE_DIRECTORIES "${include}"
    INTERFACE_COMPILE_DEFINITIONS "$<$<BOOL:${is_f64}>:UNIFRONT_F64>"
    # This drops the methods that the program does not name.
    INTERFACE_LINK_OPTIONS "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>"
    INTERFACE_LINK_LIBRARIES "$<$<C_COMPILER_ID:GNU,Clang>:m>;$<$<CXX_COMPILER_ID:GNU,Clang>:m>")
endfunction()
